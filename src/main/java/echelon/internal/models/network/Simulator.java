package echelon.internal.models.network;

import echelon.internal.models.network.NetworkSettings.Firm;
import echelon.internal.parallel.LaneProgram;
import echelon.internal.parallel.Lanes;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A network in motion, on one episode or a batch. The environment, the base-stock search and
 * dynamic programming all run this. Serves one thread, and allocates nothing once made.
 */
final class Simulator {
  final Layout layout;
  final Lanes lanes;
  final Accounts accounts;

  /** The first of two rows for each link that are left to the caller. */
  final int spare;

  private final LaneProgram start;
  private final LaneProgram step;
  private final int[] stateRows;
  private final int[][] orderRows;
  private final int periods;
  private int period;

  /** The caller seeds the events. */
  Simulator(Layout layout, int width, RandomEvents events) {
    this.layout = layout;
    Network network = layout.network;
    periods = network.settings().periods();
    stateRows = layout.stateRows();
    orderRows =
        IntStream.range(0, layout.firms.length)
            .mapToObj(
                firm ->
                    network
                        .topology()
                        .incoming(firm)
                        .map(link -> layout.links[link].order)
                        .toArray())
            .toArray(int[][]::new);
    List<Accounts.Entry> entries = Accounts.entries(layout);
    spare = layout.rows() + entries.size();
    lanes = new Lanes(spare + 2 * network.links(), width);
    accounts = new Accounts(entries, network.firms(), lanes, layout.rows());

    Channels channels = new Channels(layout, lanes, events);
    start = new LaneProgram(lanes);
    channels.start(start);
    step = new LaneProgram(lanes);
    new Flows(layout, lanes, events, step).period();
    channels.tell(step);
    accounts.post(layout, step);
  }

  void reset() {
    period = 0;
    accounts.clear();
    lanes.clear(layout.rows());
    lanes.fill(layout.one, 1);
    for (int index = 0; index < layout.firms.length; index++) {
      Firm firm = layout.network.firm(index);
      Layout.FirmRows at = layout.firms[index];
      lanes.fill(at.stock, firm.initialStock());
      lanes.fill(at.position, firm.initialStock());
      lanes.fill(at.capacity, firm.capacity().orElse(0));
    }
    start.run();
  }

  /** Plays the orders that stand in each link's order row. */
  void step() {
    period++;
    step.run();
    accounts.posted();
  }

  boolean over() {
    return period >= periods;
  }

  /** Writes one lane's {@link Layout#stateFeatures}, and returns {@code into}. */
  float[] state(int lane, float[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = i < stateRows.length ? lanes.get(stateRows[i], lane) : period;
    }
    return into;
  }

  /** Writes a firm's orders, which {@code orders} holds head by head and lane by lane. */
  void place(int firm, float[] orders) {
    for (int head = 0; head < orderRows[firm].length; head++) {
      lanes.write(orderRows[firm][head], orders, head);
    }
  }

  /** Writes every firm's orders in the first lane. */
  void place(int[][] orders) {
    for (int firm = 0; firm < orders.length; firm++) {
      for (int head = 0; head < orders[firm].length; head++) {
        lanes.set(orderRows[firm][head], 0, orders[firm][head]);
      }
    }
  }
}
