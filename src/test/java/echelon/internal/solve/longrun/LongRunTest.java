package echelon.internal.solve.longrun;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.MatrixModel;
import echelon.internal.solve.Objective;
import echelon.internal.solve.ObservationFunction;
import echelon.internal.solve.ResponseModel;
import echelon.internal.solve.Transitions;
import echelon.internal.solve.search.DecRomdp;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class LongRunTest {
  /** Up to three successors a state, so that many policies are periodic or multichain. */
  public static Transitions sparse(int states, int[] choices, int successors, long seed) {
    RandomStream random = new RandomStream(RandomStream.derive(seed, 0));
    int actions = Arrays.stream(choices).reduce(1, Math::multiplyExact);
    double[][][] transitions = new double[states][actions][states];
    double[][] rewards = new double[states][actions];
    for (int state = 0; state < states; state++) {
      for (int action = 0; action < actions; action++) {
        int count = 1 + random.nextInt(successors);
        for (int i = 0; i < count; i++) {
          transitions[state][action][random.nextInt(states)] += 1.0 / count;
        }
        rewards[state][action] = random.nextDouble();
      }
    }
    return new Transitions(new MatrixModel(choices, transitions, rewards));
  }

  /** The limit of the lazy chain's distribution, which is the original's long-run average. */
  private static double[] limit(Transitions transitions, int[] actions) {
    double[] shares = new double[actions.length];
    shares[0] = 1;
    for (int step = 0; step < 5_000; step++) {
      double[] next = new double[shares.length];
      for (int state = 0; state < shares.length; state++) {
        double half = shares[state] / 2;
        next[state] += half;
        transitions
            .model()
            .draw(
                transitions.model().move(state, actions[state], new double[1]),
                new double[1],
                (to, chance) -> next[to] += half * chance);
      }
      shares = next;
    }
    return shares;
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"8, 2, 150", "600, 5, 2"})
  void occupancyGainAndBiasSatisfyTheirDefinitions(int states, int successors, int instances) {
    int multichain = 0;
    for (int seed = 0; seed < instances; seed++) {
      Transitions transitions = sparse(states, new int[] {1}, successors, seed);
      LongRun value = new LongRun(transitions, new int[states]);
      multichain += value.multichain() ? 1 : 0;
      assertThat(value.occupancy())
          .containsExactly(limit(transitions, new int[states]), within(1e-9));
      assertThat(value.agentGains()[0]).isCloseTo(value.gain(), within(1e-9));
      for (int state = 0; state < states; state++) {
        double[] reward = new double[1];
        int post = transitions.model().move(state, 0, reward);
        assertThat(value.gains[state])
            .isCloseTo(transitions.expect(post, value.gains), within(1e-9));
        assertThat(value.gains[state] + value.biases()[state])
            .isCloseTo(reward[0] + transitions.expect(post, value.biases()), within(1e-7));
      }
    }
    assertThat(multichain > 10 || states > 8).isTrue();
  }

  @Test
  void aLeakTooSmallToSubtractFromOneStillDecidesTheGain() {
    double[][][] chances = {{{0, 1, 0, 0}}, {{1, 0, 1e-20, 3e-20}}, {{0, 0, 1, 0}}, {{0, 0, 0, 1}}};
    Transitions transitions =
        new Transitions(
            new MatrixModel(new int[] {1}, chances, new double[][] {{100}, {100}, {4}, {8}}));
    assertThat(new LongRun(transitions, new int[4]).gain())
        .isCloseTo(0.25 * 4 + 0.75 * 8, within(1e-12));
  }

  @Test
  void howardAndValueIterationAgreeWithEnumeration() {
    int closed = 0;
    for (int seed = 0; seed < 150; seed++) {
      Transitions transitions = sparse(6, new int[] {3}, 2, seed);
      double best =
          new DecRomdp(transitions, (agent, state) -> state)
              .enumerate(Deadline.NONE)
              .orElseThrow()
              .gain();
      assertThat(PolicyIteration.solve(transitions).gain()).isCloseTo(best, within(1e-7));
      AtomicInteger sweeps = new AtomicInteger();
      RelativeValueIteration.Result bounds =
          RelativeValueIteration.solve(transitions, 1e-8, () -> sweeps.incrementAndGet() > 3_000);
      assertThat(best).isBetween(bounds.lower() - 1e-9, bounds.upper() + 1e-9);
      assertThat(bounds.policy().gain()).isGreaterThan(bounds.lower() - 1e-8);
      closed += bounds.upper() - bounds.lower() <= 1e-8 ? 1 : 0;
    }
    assertThat(closed).isGreaterThan(130);
  }

  @Test
  void aBestResponseIsTheBestOfAllTables() {
    for (int seed = 0; seed < 30; seed++) {
      Transitions transitions = sparse(5, new int[] {2, 3}, 3, seed);
      ObservationFunction observed =
          new ObservationFunction(transitions.model(), (agent, state) -> state);
      int[] partner = {2, 0, 1, 1, 2};
      double best =
          IntStream.range(0, 32)
              .mapToDouble(
                  bits ->
                      new DecRomdp(transitions, observed)
                          .evaluate(
                              new int[][] {
                                IntStream.range(0, 5).map(state -> bits >> state & 1).toArray(),
                                partner
                              })
                          .gain())
              .max()
              .orElseThrow();
      ResponseModel response =
          new ResponseModel(
              transitions.model(), observed, new int[][] {new int[5], partner}, 0, Objective.TEAM);
      assertThat(PolicyIteration.solve(new Transitions(response)).gain())
          .isCloseTo(best, within(1e-7));
    }
  }
}
