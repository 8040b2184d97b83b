package echelon.internal.sim;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The goods in transit on one link. With no lead time it is always empty. */
public final class Pipeline {
  /** Indexed by the number of periods until arrival. */
  private final int[] due;

  /**
   * The positions of a firm's stock and pipeline in an observation or a state. With no lead time,
   * all four point to the stock.
   *
   * @param position the inventory position: stock plus everything in transit
   * @param onHand the stock plus today's delivery
   * @param due today's delivery; later deliveries are in the entries after it
   */
  public record Entries(int stock, int position, int onHand, int due) {
    /** Adds the pipeline's entries to a schema that already has the {@code stock}. */
    public static Entries add(
        Schema schema, UnaryOperator<String> name, int stock, int leadTime, int maxOrder) {
      double capacity = schema.features().get(stock).max();
      return leadTime == 0
          ? new Entries(stock, stock, stock, stock)
          : new Entries(
              stock,
              schema.add(name.apply("position"), 0, capacity + leadTime * maxOrder),
              schema.add(name.apply("onHand"), 0, capacity + maxOrder),
              schema.add(leadTime, days -> name.apply("due-" + days), 0, maxOrder));
    }
  }

  public Pipeline(int leadTime) {
    due = new int[leadTime];
  }

  public void clear() {
    Arrays.fill(due, 0);
  }

  /** Takes what is sent today, and returns what arrives today. */
  public int pass(int sent) {
    int moving = sent;
    for (int days = due.length - 1; days >= 0; days--) {
      int ahead = due[days];
      due[days] = moving;
      moving = ahead;
    }
    return moving;
  }

  public void show(int stock, Entries at, float[] view) {
    int position = stock;
    for (int days = 0; days < due.length; days++) {
      view[at.due() + days] = due[days];
      position += due[days];
    }
    view[at.stock()] = stock;
    view[at.position()] = position;
    view[at.onHand()] = due.length == 0 ? stock : stock + due[0];
  }
}
