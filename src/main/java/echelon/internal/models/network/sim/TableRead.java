package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.Lanes;
import java.util.function.Supplier;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * Writes into a row the figure that one of a history's tables has for the period so far {@code
 * ahead} of the program's.
 */
final class TableRead extends LaneOperation.Source {
  private final RandomEvents events;
  private final Supplier<float[][]> table;
  private final int ahead;
  private final int row;

  /** The table is asked for only once an episode is played, as it may be slow to make. */
  TableRead(RandomEvents events, Supplier<float[][]> table, int ahead, int row) {
    super(row);
    this.events = events;
    this.table = Suppliers.memoize(table::get);
    this.ahead = ahead;
    this.row = row;
  }

  @Override
  protected void run(Lanes lanes, int period) {
    events.read(table.get(), period + ahead, lanes, row);
  }
}
