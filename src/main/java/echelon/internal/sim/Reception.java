package echelon.internal.sim;

import java.util.List;
import java.util.Optional;

/** The positions of a channel's messages in its receivers' observations. */
public record Reception(String key, String label, List<Receiver> receivers) {
  /**
   * The positions for one receiver.
   *
   * @param inputs the message and any inputs derived from it
   * @param remainder an input that has had all messages so far subtracted from it
   */
  public record Receiver(int agent, List<Integer> inputs, Optional<Integer> remainder) {}
}
