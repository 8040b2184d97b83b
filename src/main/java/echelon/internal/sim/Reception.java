package echelon.internal.sim;

import java.util.List;
import java.util.Optional;

/** Where a channel's messages stand in the observations of those who hear them. */
public record Reception(String key, String label, List<Receiver> receivers) {
  /**
   * One agent.
   *
   * @param inputs the message, and any others that come with it
   * @param remainder an input from which every message so far has been subtracted
   */
  public record Receiver(int agent, List<Integer> inputs, Optional<Integer> remainder) {}
}
