package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.DemandDistribution;
import echelon.internal.models.factoryretailer.ChainSettings.Factory;
import echelon.internal.models.factoryretailer.ChainSettings.Retailer;
import echelon.internal.models.factoryretailer.ChainSettings.Reward;
import echelon.internal.random.RandomStream;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ChainSolverTest {

  private static ChainSettings tiny(long seed) {
    return tiny(seed, 4, Sharing.TRUTH);
  }

  static ChainSettings tiny(long seed, int days, Sharing sharing) {
    Random random = new Random(RandomStream.derive(seed, 0));
    DoubleSupplier cost = () -> 5 * random.nextDouble();
    return new ChainSettings(
        days,
        new DemandDistribution.Listed(GameTree.DEMAND),
        sharing,
        Reward.BASELINE,
        seed % 5 == 4 ? Optional.empty() : Optional.of((int) seed % 5),
        1,
        new Retailer(
            3 * cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            0,
            2,
            random.nextInt(3),
            GameTree.MAX_ORDER,
            0),
        new Factory(
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            cost.getAsDouble(),
            0,
            1,
            random.nextInt(2),
            GameTree.MAX_ORDER,
            0),
        false);
  }

  private static double solve(ChainSettings settings, String name) {
    return (new FactoryRetailer(settings).newSolver(Deadline.NONE).solve(name)).total();
  }

  static LongStream seeds() {
    return LongStream.range(0, 15);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theOptimumIsThatOfTheWholeGameTree(long seed) {
    assertThat(solve(tiny(seed), "team-optimum"))
        .isCloseTo(
            new GameTree(tiny(seed), GameTree.TEAM).best(GameTree.FREE, GameTree.FREE),
            within(1e-8));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void noBaseStockPairBeatsTheOneFound(long seed) {
    double best =
        IntStream.range(0, 49)
            .mapToDouble(
                pair ->
                    new GameTree(tiny(seed), GameTree.TEAM)
                        .best(GameTree.upTo(0, pair / 7), GameTree.upTo(1, pair % 7)))
            .max()
            .orElseThrow();
    assertThat(solve(tiny(seed), "base-stock")).isCloseTo(best, within(1e-8));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("seeds")
  void theUpperBoundIsTheOptimumOfAFactoryThatLearnsADayLate(long seed) {
    Benchmark found =
        (Benchmark) new FactoryRetailer(tiny(seed)).newSolver(Deadline.NONE).solve("decentralized");

    assertThat(found.bound().orElseThrow().reward())
        .isCloseTo(new GameTree(tiny(seed), GameTree.TEAM).delayed(), within(1e-8))
        .isBetween(found.total() - 1e-8, solve(tiny(seed), "team-optimum") + 1e-8);
  }

  @Test
  void aSearchCutShortIsNotCalledExact() {
    AtomicBoolean late = new AtomicBoolean();
    Solver solver = new FactoryRetailer(tiny(0)).newSolver(late::get);
    solver.solve("team-optimum");
    late.set(true);
    assertThat((solver.solve("base-stock")).method()).isEqualTo(Method.BEST_FOUND);
  }
}
