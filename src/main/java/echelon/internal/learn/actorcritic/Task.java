package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.calibration.InputScaling;
import java.util.Optional;

/**
 * What an {@link OnlineLearner} is made for.
 *
 * @param days how many it will play, over all sub-environments
 * @param envs how many environments are stepped together
 * @param group so many neighbouring sub-environments meet the same demand, and end their episodes
 *     together
 * @param calibration if it is present, every sub-environment plays in every step
 * @param stateSize for a centralised critic
 */
public record Task(
    AgentSpec agent,
    long days,
    int envs,
    int group,
    Optional<Calibration> calibration,
    int stateSize) {
  Task withAgent(AgentSpec other) {
    return new Task(other, days, envs, group, calibration, stateSize);
  }

  InputScaling scaling() {
    return calibration.map(InputScaling::new).orElseGet(() -> new InputScaling(agent));
  }

  /** The days over which an action's rewards are summed before a critic takes over. */
  int horizon() {
    return calibration.map(Calibration::horizon).orElse(1);
  }

  /** The least multiple of {@code unit} from {@code count} up. */
  public static int roundUp(int count, int unit) {
    return (count + unit - 1) / unit * unit;
  }

  /** A value less the mean of the others in its group, which takes out the demand they share. */
  float lessOthers(float[] values, int row) {
    if (group == 1) {
      return values[row];
    }
    float others = -values[row];
    for (int i = row - row % group, end = i + group; i < end; i++) {
      others += values[i];
    }
    return values[row] - others / (group - 1);
  }
}
