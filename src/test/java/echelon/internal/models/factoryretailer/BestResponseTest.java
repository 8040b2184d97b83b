package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.BestResponse;
import echelon.internal.benchmark.Solver;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Deviation gains against every table that a firm could play, on chains of three days. */
class BestResponseTest {
  private static final double ROUNDING = 1e-8;

  /** The orders of a solved table, which is shown what its agent observes. */
  private static GameTree.Orders orders(ChainSettings settings, int agent, Policy table) {
    return (day, stocks) -> {
      ChainLayout.Observation at = new ChainLayout.Observation(settings, 0, 3);
      float[] observation = new float[at.message + 1];
      observation[at.stock.stock()] = stocks.get(agent);
      observation[at.day] = day;
      observation[at.message] = settings.sharing() == Sharing.TRUTH ? stocks.get(1) : 0;
      int[] action = new int[2];
      table.act(observation, action);
      return IntStream.of(action[0]);
    };
  }

  /** Table number {@code code}: a digit for the first day, and for each own stock after it. */
  private static GameTree.Orders table(int agent, int code) {
    return (day, stocks) ->
        IntStream.of(code / (int) Math.pow(3, day == 0 ? 0 : 3 * day - 2 + stocks.get(agent)) % 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"equilibrium", "decentralized"})
  void gainsBoundTheBestResponseAndMostlyReachIt(String name) {
    // The search for a table is local, and misses gains that need two days changed at once.
    assertThat(LongStream.range(0, 10).map(seed -> reached(seed, name)).sum())
        .isGreaterThanOrEqualTo(18);
  }

  /** Checks both firms, and counts those whose best response was found. */
  private static int reached(long seed, String name) {
    int reached = 0;
    ChainSettings settings =
        ChainSolverTest.tiny(seed, 3, seed % 2 == 0 ? Sharing.NONE : Sharing.TRUTH);
    Solver solver = new FactoryRetailer(settings).newSolver(Deadline.NONE);
    Benchmark pair = solver.solve(name);

    for (int each = 0; each < 2; each++) {
      int agent = each;
      GameTree tree = new GameTree(settings, agent);
      GameTree.Orders partner = orders(settings, 1 - agent, pair.tables().get(1 - agent));
      ToDoubleFunction<GameTree.Orders> value =
          own -> agent == 0 ? tree.best(own, partner) : tree.best(partner, own);
      double present = value.applyAsDouble(orders(settings, agent, pair.tables().get(agent)));
      double seeingAll = value.applyAsDouble(GameTree.FREE);
      double bestTable =
          IntStream.range(0, 2187)
              .mapToDouble(code -> value.applyAsDouble(table(agent, code)))
              .max()
              .orElseThrow();
      boolean told = agent == 0 && settings.sharing() == Sharing.TRUTH;

      BestResponse bestResponse = solver.bestResponse(agent, pair::policy).orElseThrow();

      assertThat(bestResponse.current().orElseThrow()).isCloseTo(present, within(ROUNDING));
      assertThat(bestResponse.upperBound()).isCloseTo(seeingAll, within(ROUNDING));
      assertThat(bestResponse.achievable()).isLessThan((told ? seeingAll : bestTable) + ROUNDING);
      if (name.equals("equilibrium")) {
        assertThat(pair.figure(ChainLayout.AGENTS.get(agent) + "DeviationGainAtMost"))
            .isCloseTo(seeingAll - present, within(ROUNDING));
      }
      reached += bestResponse.achievable() > bestTable - ROUNDING ? 1 : 0;
    }
    return reached;
  }
}
