package echelon.internal.pomdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.play.Estimate;
import echelon.internal.pomdp.file.PomdpReader;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.Interval;
import echelon.testing.Pomdps;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
                  + DISCOUNT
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

  @Test
  void theTigerProblemHasItsPublishedValue() {
    // The APPL solver brackets it by 19.3711 and 19.3721.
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

  @Test
  void theFirstBoundsHoldEvenWithNoTimeAtAll() {
    Interval value =
        PointSolver.Algorithm.SARSOP
            .start(new SparsePomdp(PomdpReader.parse("doors", Pomdps.TWO_DOORS)), () -> true)
            .value();
    assertThat(19.3715).isBetween(value.lower(), value.upper());
  }
}
