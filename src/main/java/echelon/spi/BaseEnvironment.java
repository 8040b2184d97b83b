package echelon.spi;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Step;
import java.util.Arrays;
import java.util.List;

/**
 * The bookkeeping that {@link Environment} promises: it checks actions, refuses a step outside an
 * episode, and owns the {@link Step}. A subclass writes only the rules.
 */
public abstract class BaseEnvironment implements Environment {
  private final List<AgentSpec> agents;
  private final List<Feature> state;
  private final List<String> infoNames;
  private final int[][] choices;
  private final Step step;
  private int period;
  private boolean underWay;

  /** The state and the info may be empty. A replay shows the info, a column for each name. */
  protected BaseEnvironment(List<AgentSpec> agents, List<Feature> state, List<String> infoNames) {
    this.agents = List.copyOf(agents);
    this.state = List.copyOf(state);
    this.infoNames = List.copyOf(infoNames);
    choices =
        agents.stream()
            .map(agent -> agent.actions().stream().mapToInt(ActionHead::choices).toArray())
            .toArray(int[][]::new);
    step = new Step(agents, state.size(), infoNames.size());
  }

  /** Seeds every random stream, and writes the first observations into a cleared step. */
  protected abstract void start(long seed, Step step);

  /**
   * Plays valid actions, writes their outcome into the step, and calls {@link Step#setEnd} at the
   * end.
   */
  protected abstract void play(int[][] actions, Step step);

  /** In {@link #play}, the period being played, from 1. In {@link #start}, 0. */
  protected final int period() {
    return period;
  }

  @Override
  public final List<AgentSpec> agents() {
    return agents;
  }

  @Override
  public final List<Feature> stateFeatures() {
    return state;
  }

  @Override
  public final List<String> infoNames() {
    return infoNames;
  }

  @Override
  public final Step reset(long seed) {
    step.clear();
    period = 0;
    underWay = true;
    start(seed, step);
    return step;
  }

  @Override
  public final Step step(int[][] actions) {
    if (!underWay) {
      throw new IllegalStateException("no episode is under way; call reset first");
    }
    if (actions.length != choices.length) {
      throw new IllegalArgumentException("expected actions for " + choices.length + " agents");
    }
    for (int agent = 0; agent < choices.length; agent++) {
      check(agent, actions[agent]);
    }
    period++;
    play(actions, step);
    underWay = !step.done();
    return step;
  }

  private void check(int agent, int[] action) {
    boolean fits = action.length == choices[agent].length;
    for (int head = 0; fits && head < action.length; head++) {
      fits = action[head] >= 0 && action[head] < choices[agent][head];
    }
    if (!fits) {
      throw new IllegalArgumentException(
          "%s is no action of %s, whose heads have %s choices"
              .formatted(
                  Arrays.toString(action),
                  agents.get(agent).name(),
                  Arrays.toString(choices[agent])));
    }
  }
}
