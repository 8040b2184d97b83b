package echelon.internal.train;

import echelon.internal.json.Change;
import java.util.List;
import java.util.Optional;

/**
 * A new run as the user describes it.
 *
 * @param settings the agent settings of every agent that {@code agents} does not name
 * @param agents {@code NAME=SETTINGS} or {@code NAME=POLICY}
 * @param settingOverrides {@code path=value} for every learner, or {@code NAME.path=value} for one
 */
public record RunRequest(
    String settings,
    List<String> agents,
    List<Change> settingOverrides,
    boolean homogeneous,
    Optional<Long> days,
    Optional<Long> checkpointEvery,
    long seed) {
  RunRequest with(String other) {
    return new RunRequest(
        other, agents, settingOverrides, homogeneous, days, checkpointEvery, seed);
  }
}
