package echelon.core;

import java.util.List;

/**
 * A supply chain in which all agents act at once, after PettingZoo's parallel API.
 *
 * <p>An episode is a function of its seed and the actions alone. Each source of chance has a stream
 * of its own, so two policies given one seed meet the same demands. An instance serves one thread.
 */
public interface Environment {
  /** The agents. Everything else refers to an agent by its position here. */
  List<AgentSpec> agents();

  /** The names of the entries of {@link Step#info()}. */
  List<String> infoNames();

  /** The entries of {@link Step#state()}; empty if the environment does not name them. */
  default List<Feature> stateFeatures() {
    return List.of();
  }

  /** Starts an episode. The result is overwritten by the next call on this environment. */
  Step reset(long seed);

  /**
   * Plays one period. The result is overwritten by the next call on this environment.
   *
   * @param actions {@code actions[agent][head]}
   * @throws IllegalArgumentException if an action is out of range; the episode is then unchanged
   * @throws IllegalStateException if no episode is under way
   */
  Step step(int[][] actions);

  /** An array of the shape that {@link #step} takes. */
  default int[][] newActions() {
    return agents().stream().map(agent -> new int[agent.actions().size()]).toArray(int[][]::new);
  }
}
