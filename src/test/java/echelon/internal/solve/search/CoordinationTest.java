package echelon.internal.solve.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.FiniteModel;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.Sums;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.horizon.HorizonEvaluator;
import echelon.internal.solve.longrun.LongRunTest;
import echelon.internal.solve.search.Coordination.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CoordinationTest {
  private static ObservationFunction threeBits(Transitions transitions) {
    return new ObservationFunction(transitions.model(), (agent, state) -> state >> agent & 1);
  }

  @ParameterizedTest
  @EnumSource(Algorithm.class)
  void threeAgentsNeverClimbDownOrPastTheOptimum(Algorithm algorithm) {
    int improved = 0;
    for (int seed = 0; seed < 50; seed++) {
      Transitions transitions = LongRunTest.sparse(8, new int[] {2, 2, 2}, 3, seed);
      DecRomdp problem = new DecRomdp(transitions, threeBits(transitions));
      double start = problem.evaluate(new int[3][2]).gain();
      double found =
          new Coordination(problem, algorithm, Deadline.NONE).climb(new int[3][2], seed % 3).gain();
      assertThat(found)
          .isBetween(start - 1e-8, problem.enumerate(Deadline.NONE).orElseThrow().gain() + 1e-8);
      improved += found > start + 1e-6 ? 1 : 0;
    }
    assertThat(improved).isGreaterThan(35);
  }

  @Test
  void threadsDoNotChangeTheSearch() {
    Transitions transitions = LongRunTest.sparse(40, new int[] {3, 3}, 4, 1);
    DecRomdp problem =
        new DecRomdp(transitions, (agent, state) -> agent == 0 ? state / 5 : state % 5);
    List<int[][]> found = new ArrayList<>();
    for (int threads : List.of(1, 3)) {
      DecRomdpSearch search =
          new DecRomdpSearch(
              problem,
              new DecRomdpSearch.Effort(List.of(Perturbation.values()), 3, 200, threads),
              Deadline.NONE);
      RandomStream random = new RandomStream(5);
      found.add(
          search
              .from(
                  List.of(
                      problem.myopicStart(),
                      problem.randomStart(random),
                      problem.randomStart(random)),
                  Double.MAX_VALUE,
                  0)
              .tables());
    }
    assertThat(found.get(0)).isDeepEqualTo(found.get(1));
  }

  @Test
  void overAHorizonNoSingleEntryCanBeImproved() {
    for (int seed = 0; seed < 20; seed++) {
      Transitions transitions = LongRunTest.sparse(8, new int[] {2, 2, 2}, 3, seed);
      ObservationFunction observed = threeBits(transitions);
      int[][][] tables = new int[4][3][2];
      double value =
          new HorizonCoordination(transitions, observed, 4, true, Deadline.NONE).cooperate(tables);
      DoubleSupplier exact =
          () ->
              Sums.of(
                  new HorizonEvaluator(transitions, 4)
                      .evaluate((period, state) -> observed.action(tables[period], state)));
      assertThat(value).isCloseTo(exact.getAsDouble(), within(1e-9));
      for (int entry = 0; entry < 24; entry++) {
        tables[entry / 6][entry / 2 % 3][entry % 2] ^= 1;
        assertThat(exact.getAsDouble()).isLessThan(value + 1e-6);
        tables[entry / 6][entry / 2 % 3][entry % 2] ^= 1;
      }
    }
  }

  @Test
  void matchingPenniesIsReportedAsACycle() {
    FiniteModel pennies =
        new FiniteModel() {
          @Override
          public int agents() {
            return 2;
          }

          @Override
          public int choices(int agent) {
            return 2;
          }

          @Override
          public int states() {
            return 1;
          }

          @Override
          public int postStates() {
            return 1;
          }

          @Override
          public int start() {
            return 0;
          }

          @Override
          public int move(int state, int action, double[] rewards) {
            rewards[action / 2 == action % 2 ? 0 : 1] += 1;
            return 0;
          }

          @Override
          public void draw(int post, double[] rewards, Outcomes outcomes) {
            outcomes.add(0, 1);
          }
        };
    assertThat(
            new HorizonCoordination(
                    new Transitions(pennies),
                    new ObservationFunction(pennies, (agent, state) -> 0),
                    1,
                    false,
                    Deadline.NONE)
                .compete(new int[1][2][1]))
        .isEqualTo(2);
  }
}
