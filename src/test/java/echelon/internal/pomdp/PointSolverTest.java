package echelon.internal.pomdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.play.Estimate;
import echelon.internal.pomdp.file.PomdpReader;
import echelon.internal.random.RandomStream;
import echelon.internal.report.PomdpText;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.testing.Pomdps;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointSolverTest {
  private static final double DISCOUNT = 0.4;
  private static final int HORIZON = 9;

  /** Rewards are within 1 of 0, so this is the most that the rest of the horizon can add. */
  private static final double TAIL = Math.pow(DISCOUNT, HORIZON) / (1 - DISCOUNT);

  /** The best of all conditional plans, on unnormalised beliefs, with no code of the solvers'. */
  private static double enumerate(PomdpTables model, double[] weights, int steps) {
    double best = steps == 0 ? 0 : Double.NEGATIVE_INFINITY;
    int size = weights.length;
    for (int action = 0; steps > 0 && action < 2; action++) {
      double value = 0;
      double[][] next = new double[2][size];
      for (int state = 0; state < size; state++) {
        value += weights[state] * model.rewards().get(action * size + state);
        SparseRow moves = model.transitions().get(action * size + state);
        for (int i = 0; i < moves.size(); i++) {
          SparseRow sights = model.sensing().get(action * size + moves.columns()[i]);
          for (int j = 0; j < sights.size(); j++) {
            next[sights.columns()[j]][moves.columns()[i]] +=
                weights[state] * moves.values()[i] * sights.values()[j];
          }
        }
      }
      best =
          Math.max(
              best,
              value
                  + model.discount()
                      * (enumerate(model, next[0], steps - 1)
                          + enumerate(model, next[1], steps - 1)));
    }
    return best;
  }

  static LongStream seeds() {
    return LongStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsHoldAfterEveryStepAndCloseOnTheEnumeratedValue(long seed) {
    int states = 2 + (int) seed % 4;
    PomdpTables tables = Pomdps.random(seed, states, DISCOUNT);
    double exact = enumerate(tables, Pomdps.dense(tables.start(), states), HORIZON);
    for (PointSolver.Algorithm algorithm : PointSolver.Algorithm.values()) {
      PointSolver solver = algorithm.start(new SparsePomdp(tables), Deadline.NONE);
      for (int step = 0; step < 20_000 && solver.value().width() > 1e-3; step++) {
        Interval before = solver.value();
        solver.improve(1e-3);
        assertThat(solver.value().lower()).isBetween(before.lower() - 1e-12, exact + TAIL);
        assertThat(solver.value().upper()).isBetween(exact - TAIL, before.upper() + 1e-12);
      }
      assertThat(solver.value().lower()).as("%s", algorithm).isCloseTo(exact, within(1e-3 + TAIL));
      assertThat(solver.value().upper()).as("%s", algorithm).isCloseTo(exact, within(1e-3 + TAIL));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFiniteHorizonHasTheEnumeratedValueAndItsPolicyEarnsIt(long seed) {
    int states = 2 + (int) seed % 4;
    int horizon = 1 + (int) seed % 6;
    PomdpTables tables = Pomdps.random(seed, states, seed % 3 == 0 ? DISCOUNT : 1);
    Pomdp model = new SparsePomdp(tables, horizon);
    double exact = enumerate(tables, Pomdps.dense(tables.start(), states), horizon);

    for (PointSolver.Algorithm algorithm : PointSolver.Algorithm.values()) {
      PointSolver solver = algorithm.start(model, Deadline.NONE);
      for (int step = 0; step < 10_000 && solver.value().width() > 1e-6; step++) {
        solver.improve(1e-6);
      }
      Estimate simulated =
          Estimate.of(PolicySimulation.play(model, solver.policy(), 500, seed, Deadline.NONE));

      assertThat(solver.value().lower()).as("%s", algorithm).isCloseTo(exact, within(1e-6));
      // PBVI samples its beliefs, so its upper bound may stay loose after a rare observation.
      assertThat(solver.value().upper())
          .isBetween(
              exact - 1e-9, exact + (algorithm == PointSolver.Algorithm.SARSOP ? 1e-6 : 1e-2));
      assertThat(simulated.mean()).isCloseTo(exact, within(4 * simulated.stderr() + 1e-6));
    }
  }

  @Test
  void theTigerProblemHasItsPublishedValue() {
    // The APPL solver bounds it by 19.3711 and 19.3721.
    Interval value = Pomdps.solve(PomdpReader.parse("doors", Pomdps.TWO_DOORS), 1e-4);
    assertThat(value.lower()).isBetween(19.3711, 19.3721);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aPolicyEarnsWhatItsBoundsSay(long seed) {
    SparsePomdp model = new SparsePomdp(Pomdps.random(seed, 6, 0.9));
    PointSolver solver = PointSolver.Algorithm.SARSOP.start(model, Deadline.NONE);
    IntStream.range(0, 100).forEach(trial -> solver.improve(1e-3));
    Estimate simulated =
        Estimate.of(PolicySimulation.play(model, solver.policy(), 2_000, seed, Deadline.NONE));
    double slack = 4 * simulated.stderr() + 1e-3;
    assertThat(simulated.mean())
        .isBetween(solver.value().lower() - slack, solver.value().upper() + slack);
  }

  /**
   * The most by which the policy's value at a belief that it reaches exceeds its reward plus the
   * value of what follows. If that is nowhere positive, the policy earns its value, by induction.
   */
  private static double brokenPromise(Pomdp model, List<List<AlphaVector>> vectors) {
    AlphaSet policy = new AlphaSet(vectors.get(0));
    RandomStream random = new RandomStream(1);
    SuccessorBeliefs next = new SuccessorBeliefs();
    Belief belief = model.start();
    double worst = Double.NEGATIVE_INFINITY;
    for (int step = 1; step <= 3_000; step++) {
      int action = policy.best(belief).action();
      next.of(model, belief, action);
      double kept = belief.expect(model.reward(belief, action));
      for (int i = 0; i < next.size(); i++) {
        kept += model.discount * next.probability(i) * policy.value(next.belief(i));
      }
      worst = Math.max(worst, policy.value(belief) - kept);
      belief = step % 100 == 0 ? model.start() : next.belief(next.pick(random.nextDouble())).copy();
    }
    return worst;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPolicyKeepsItsPromiseAtEveryBeliefThatItReaches(long seed) {
    Pomdp model =
        new SparsePomdp(Pomdps.random(seed, 4 + (int) seed, seed % 2 == 0 ? 0.999 : 0.95));
    for (PointSolver.Algorithm algorithm : PointSolver.Algorithm.values()) {
      PointSolver solver = algorithm.start(model, Deadline.NONE);
      for (int step = 0; step < 3_000 && solver.work() < 30_000_000; step++) {
        solver.improve(1e-3);
      }

      assertThat(brokenPromise(model, solver.policy())).as("%s", algorithm).isLessThan(1e-9);
    }
  }

  @Test
  void aPatientPolicyEarnsItsLowerBoundAfterMuchPruning() {
    Pomdp model = new SparsePomdp(PomdpReader.read(Path.of("src/test/resources/dock.pomdp")));
    PointSolver solver = PointSolver.Algorithm.SARSOP.start(model, Deadline.NONE);
    while (solver.value().lower() < 404) {
      solver.improve(1e-3);
    }
    Estimate simulated =
        Estimate.of(PolicySimulation.play(model, solver.policy(), 10, 0, Deadline.NONE));

    assertThat(brokenPromise(model, solver.policy())).isLessThan(1e-9);
    assertThat(simulated.mean() + simulated.margin()).isGreaterThan(404);
  }

  @ParameterizedTest
  @CsvSource({"230, true", "395, false", "425, false", "480, true"})
  void aSimulationFarOutsideTheBoundsGetsAWarning(double mean, boolean warned) {
    PomdpResult.Solved solved =
        new PomdpResult.Solved(
            PointSolver.Algorithm.SARSOP,
            new Interval(404, 415),
            List.of(),
            1,
            1,
            PomdpResult.Stop.TIME);
    PomdpResult result =
        new PomdpResult(
            "f", Pomdps.random(0, 2, 0.9), 0, Optional.of(solved), new Estimate(mean, 5, 50), 0);

    assertThat(PomdpText.text(result).contains("contradicts the bounds")).isEqualTo(warned);
  }

  @Test
  void theFirstBoundsHoldEvenWithNoTimeAtAll() {
    Interval value =
        PointSolver.Algorithm.SARSOP
            .start(new SparsePomdp(PomdpReader.parse("doors", Pomdps.TWO_DOORS)), () -> true)
            .value();
    assertThat(19.3715).isBetween(value.lower(), value.upper());
  }
}
