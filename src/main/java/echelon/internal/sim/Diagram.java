package echelon.internal.sim;

import java.util.List;
import java.util.Optional;

/** A supply network to draw. Its parts name the info entries that they display. */
public record Diagram(
    List<Firm> firms, List<Link> links, List<Message> messages, List<Stage> stages) {
  /**
   * A firm, drawn as a box.
   *
   * @param stage the number of links between it and the end customers
   */
  public record Firm(
      String name,
      int stage,
      String stock,
      String shortage,
      boolean backlogs,
      Optional<String> demand) {}

  /** An arrow between two firms, given by index. Without a supplier it comes from outside. */
  public record Link(Optional<Integer> supplier, int buyer, String order, String inTransit) {}

  /** The info keys of the message sent in a period. The {@code spoke} entry is 0 for silence. */
  public record Sent(String truth, String spoke, String said) {}

  /**
   * What one firm tells others.
   *
   * @param heard the entry that is 0 when nothing was heard; present if the sender may stay silent
   * @param sent present if the message can differ from the truth
   */
  public record Message(
      int sender,
      List<Integer> receivers,
      String about,
      String told,
      Optional<String> heard,
      Optional<Sent> sent) {}

  /** A group of firms whose orders are compared with their demand for the bullwhip ratio. */
  public record Stage(String name, List<String> orders, List<String> demands) {}
}
