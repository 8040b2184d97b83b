package echelon.internal.play;

import echelon.spi.Default;
import java.util.List;
import java.util.Optional;

/**
 * One way in which an agent may turn an order-up-to level into an order. Observations go by name.
 *
 * @param head which of the agent's actions the order is
 * @param stock the position that is raised to the level
 * @param slower what is on order on slower links, which a dual-index rule leaves out of the
 *     position
 * @param arriving the parts of that which arrive in time, and so count after all
 * @param guess the scale of a level or a reorder point, from which a search starts
 * @param lot the same for the least order that is worth its set-up cost
 * @param cap the most that is ordered, if that is limited
 * @param calendar the phases through which the level cycles; none if it is steady
 */
public record OrderForm(
    int head,
    String stock,
    List<String> slower,
    List<String> arriving,
    double guess,
    double lot,
    Optional<Integer> cap,
    @Default("[]") List<Phase> calendar) {
  /** In the periods in which an observation is 1, the level is higher by {@code shift}. */
  public record Phase(String observation, int shift) {}

  /** One steady level on the whole position, with no cap. */
  public OrderForm plain() {
    return new OrderForm(
        head, stock, List.of(), List.of(), guess, lot, Optional.empty(), List.of());
  }

  public OrderForm with(Optional<Integer> most, List<Phase> phases) {
    return new OrderForm(head, stock, slower, arriving, guess, lot, most, phases);
  }

  /** The same for a learner that has other agents' actions first, and a prefix on each name. */
  public OrderForm within(int earlierHeads, String prefix) {
    return new OrderForm(
        earlierHeads + head,
        prefix + stock,
        slower.stream().map(prefix::concat).toList(),
        arriving.stream().map(prefix::concat).toList(),
        guess,
        lot,
        cap,
        calendar.stream()
            .map(phase -> new Phase(prefix + phase.observation(), phase.shift()))
            .toList());
  }
}
