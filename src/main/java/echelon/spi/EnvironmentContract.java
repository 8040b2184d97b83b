package echelon.spi;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Sight;
import echelon.core.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Tests that an environment keeps the promises of {@link Environment}, with any test framework. */
public final class EnvironmentContract {
  private static final int EPISODES = 5;

  private EnvironmentContract() {}

  /**
   * Plays a few episodes at random.
   *
   * @throws AssertionError naming the first broken promise
   */
  public static void check(Problem problem) {
    Environment used = problem.newEnvironment();
    int periods = problem.scoring().periods();
    require(
        distinct(used.agents().stream().map(AgentSpec::name).toList()), "two agents have one name");
    require(distinct(used.infoNames()), "two info entries have one name");
    for (long seed = 0; seed < EPISODES; seed++) {
      requireRefusal(
          used, used.newActions(), IllegalStateException.class, "a step outside an episode");
      require(
          play(used, seed, periods, true)
              .equals(play(problem.newEnvironment(), seed, periods, false)),
          "an episode depends on more than its seed and its valid actions");
    }
  }

  private static List<String> play(
      Environment environment, long seed, int periods, boolean withBadAction) {
    List<AgentSpec> agents = environment.agents();
    Random random = new Random(seed);
    int[][] actions = environment.newActions();
    Step step = environment.reset(seed);
    require(
        !step.done() && Arrays.stream(step.rewards()).allMatch(reward -> reward == 0),
        "reset does not clear the step");
    if (withBadAction) {
      actions[agents.size() - 1][0] = agents.get(agents.size() - 1).actions().get(0).choices();
      requireRefusal(
          environment, actions, IllegalArgumentException.class, "an action out of range");
    }
    List<String> episode = new ArrayList<>(List.of(describe(environment, step)));
    while (!step.done()) {
      require(
          episode.size() <= periods,
          "an episode lasts longer than its scoring's " + periods + " periods");
      for (int agent = 0; agent < actions.length; agent++) {
        List<ActionHead> heads = agents.get(agent).actions();
        Arrays.setAll(actions[agent], head -> random.nextInt(heads.get(head).choices()));
      }
      step = environment.step(actions);
      episode.add(describe(environment, step));
    }
    require(
        !(step.terminated() && step.truncated()), "an episode is both terminated and truncated");
    return episode;
  }

  private static String describe(Environment environment, Step step) {
    require(
        step.info().length == environment.infoNames().size(), "the info does not fit its names");
    for (int agent = 0; agent < environment.agents().size(); agent++) {
      requireWithin(environment.agents().get(agent).observations(), step.observation(agent));
      require(
          Double.isFinite(step.rewards()[agent] + step.scores()[agent]),
          "a reward or a score is not finite");
    }
    if (!environment.stateFeatures().isEmpty()) {
      requireWithin(environment.stateFeatures(), step.state());
    }
    return Arrays.deepToString(
        new Object[] {
          step.view(0, Sight.ALL_OBSERVATIONS),
          step.state(),
          step.rewards(),
          step.scores(),
          step.info()
        });
  }

  private static void requireWithin(List<Feature> features, float[] values) {
    require(
        values.length == features.size(), "an observation or the state does not fit its features");
    for (int i = 0; i < values.length; i++) {
      Feature feature = features.get(i);
      if (!(values[i] >= (float) feature.min() && values[i] <= (float) feature.max())) {
        throw new AssertionError(values[i] + " is outside " + feature);
      }
    }
  }

  private static void requireRefusal(
      Environment environment, int[][] actions, Class<?> expected, String what) {
    String complaint = what + " must throw " + expected.getSimpleName();
    try {
      environment.step(actions);
    } catch (RuntimeException thrown) {
      require(expected.isInstance(thrown), complaint);
      return;
    }
    throw new AssertionError(complaint);
  }

  private static boolean distinct(List<String> names) {
    return Set.copyOf(names).size() == names.size();
  }

  private static void require(boolean kept, String complaint) {
    if (!kept) {
      throw new AssertionError(complaint);
    }
  }
}
