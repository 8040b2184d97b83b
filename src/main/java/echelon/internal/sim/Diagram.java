package echelon.internal.sim;

import java.util.List;
import java.util.Optional;

/** A network to draw, with the keys of the info entries that each of its parts shows. */
public record Diagram(
    List<Firm> firms, List<Link> links, List<Message> messages, List<Stage> stages) {
  /**
   * A box.
   *
   * @param stage how many links lie between it and the last customers
   */
  public record Firm(
      String name,
      int stage,
      String stock,
      String shortage,
      boolean backlogs,
      Optional<String> demand) {}

  /** An arrow between firms, by their positions; from outside if there is no supplier. */
  public record Link(Optional<Integer> supplier, int buyer, String order, String inTransit) {}

  /** The message that is sent in a period; {@code spoke} is 0 for silence. */
  public record Sent(String truth, String spoke, String said) {}

  /**
   * What one firm tells others.
   *
   * @param heard 0 where {@code told} stands for silence, if the sender may keep it
   * @param sent if it need not be true
   */
  public record Message(
      int sender,
      List<Integer> receivers,
      String about,
      String told,
      Optional<String> heard,
      Optional<Sent> sent) {}

  /** Firms whose orders are set against the demand that they serve, for the bullwhip. */
  public record Stage(String name, List<String> orders, List<String> demands) {}
}
