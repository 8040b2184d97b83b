package echelon.internal.models.network;

import echelon.internal.models.network.NetworkSettings.Firm;
import echelon.internal.parallel.Lanes;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rules of a network, on one episode or a batch. The environment, the base-stock search and
 * dynamic programming all run this. Serves one thread, and allocates nothing once made.
 */
final class Simulator {
  final Layout layout;
  final Lanes lanes;
  final Accounts accounts;

  private final RandomEvents events;
  private final Supply[] supplies;
  private final Stage[] upstreamFirst;
  private final Messenger[] messengers;
  private final Echelon[] echelons;
  private final int[] stateRows;
  private final int[][] orderRows;
  private int period;

  /** The caller seeds the events. */
  Simulator(Layout layout, int width, RandomEvents events) {
    this.layout = layout;
    this.events = events;
    stateRows = layout.stateRows();
    orderRows =
        IntStream.range(0, layout.firms.length)
            .mapToObj(
                firm ->
                    layout
                        .network
                        .topology()
                        .incoming(firm)
                        .map(link -> layout.links[link].order)
                        .toArray())
            .toArray(int[][]::new);
    Network network = layout.network;
    List<Accounts.Entry> entries = Accounts.entries(layout);
    lanes = new Lanes(layout.rows() + Accounts.rows(entries), width);
    accounts = new Accounts(entries, network.firms(), lanes, layout.rows());
    supplies = IntStream.range(0, network.links()).mapToObj(Supply::new).toArray(Supply[]::new);
    upstreamFirst =
        network.topology().upstreamFirst().stream().map(Stage::new).toArray(Stage[]::new);
    messengers =
        IntStream.range(0, layout.reports.size())
            .mapToObj(Messenger::new)
            .toArray(Messenger[]::new);
    echelons =
        IntStream.range(0, network.firms())
            .filter(firm -> layout.firms[firm].echelonPosition != Layout.NONE)
            .mapToObj(Echelon::new)
            .toArray(Echelon[]::new);
  }

  void reset() {
    period = 0;
    lanes.clear();
    accounts.clear();
    for (Stage stage : upstreamFirst) {
      lanes.fill(stage.at.stock, stage.firm.initialStock());
      lanes.fill(stage.at.position, stage.firm.initialStock());
    }
    for (Messenger messenger : messengers) {
      messenger.start();
    }
    for (Echelon echelon : echelons) {
      echelon.start();
    }
  }

  boolean over() {
    return period >= layout.network.settings().periods();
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

  /** Plays the orders that stand in each link's order row. */
  void step() {
    period++;
    for (Supply supply : supplies) {
      supply.order();
    }
    for (Stage stage : upstreamFirst) {
      stage.receive();
      stage.serve();
      stage.close();
    }
    for (Messenger messenger : messengers) {
      messenger.tell();
    }
    for (Echelon echelon : echelons) {
      echelon.update();
    }
    accounts.post();
  }

  /** One link. */
  private final class Supply {
    private final Layout.LinkRows at;
    private final int orderDelay;
    private final int leadTime;

    /** Whether the supplier cancels what it cannot ship at once. */
    private final boolean cancelled;

    Supply(int link) {
      at = layout.links[link];
      orderDelay = layout.network.link(link).orderDelay();
      leadTime = layout.network.link(link).leadTime();
      int supplier = layout.network.topology().supplier(link);
      cancelled = supplier != Topology.OUTSIDE && !layout.network.firm(supplier).backlogs();
    }

    void order() {
      lanes.add(at.onOrder, at.onOrder, at.order);
      lanes.copy(at.claim.request, at.travelling);
      lanes.shift(at.travelling, orderDelay);
    }

    /** Runs after the supplier has shipped. */
    void deliver(int stock) {
      int arriving = leadTime == 0 ? at.claim.shipped : at.due;
      lanes.add(stock, stock, arriving);
      lanes.subtract(at.onOrder, at.onOrder, arriving);
      if (leadTime > 0) {
        lanes.shift(at.due, leadTime - 1);
        lanes.copy(at.due + leadTime - 1, at.claim.shipped);
      }
      if (cancelled) {
        lanes.subtract(at.onOrder, at.onOrder, at.claim.owed);
      }
    }
  }

  /** One firm. */
  private final class Stage {
    private final int index;
    private final Firm firm;
    private final Layout.FirmRows at;
    private final Supply[] incoming;
    private final @Nullable Rationing rationing;
    private final boolean sells;
    private final boolean backlogs;
    private final int capacity;

    Stage(int index) {
      this.index = index;
      firm = layout.network.firm(index);
      at = layout.firms[index];
      incoming =
          layout
              .network
              .topology()
              .incoming(index)
              .mapToObj(link -> supplies[link])
              .toArray(Supply[]::new);
      rationing = Rationing.of(layout, index).orElse(null);
      sells = firm.demand().isPresent();
      backlogs = firm.backlogs();
      capacity = firm.capacity().orElse(Layout.NONE);
    }

    void receive() {
      for (Supply supply : incoming) {
        supply.deliver(at.stock);
      }
    }

    void serve() {
      if (sells) {
        events.demand(index, lanes, at.claims[0].request);
      }
      for (Layout.Claim claim : at.claims) {
        if (backlogs) {
          lanes.add(claim.owed, claim.owed, claim.request);
        } else {
          lanes.copy(claim.owed, claim.request);
        }
        lanes.min(claim.shipped, claim.owed, at.stock);
        lanes.subtract(at.stock, at.stock, claim.shipped);
      }
      for (int lane = 0; rationing != null && lane < lanes.width(); lane++) {
        if (lanes.get(at.stock, lane) == 0) {
          rationing.redistribute(lanes, lane, events);
        }
      }
      for (Layout.Claim claim : at.claims) {
        lanes.subtract(claim.owed, claim.owed, claim.shipped);
      }
    }

    void close() {
      for (int i = 1; i < at.claims.length; i++) {
        lanes.add(at.unmet, i == 1 ? at.claims[0].owed : at.unmet, at.claims[i].owed);
      }
      if (capacity != Layout.NONE) {
        lanes.clamp(at.overflow, 1, at.stock, -capacity, Float.MAX_VALUE);
        lanes.clamp(at.stock, 1, at.stock, 0, capacity);
      }
      if (firm.perishable()) {
        lanes.copy(at.perished, at.stock);
        lanes.fill(at.stock, 0);
      }
      lanes.subtract(at.position, at.stock, at.backlog);
      for (Supply supply : incoming) {
        lanes.add(at.position, at.position, supply.at.onOrder);
      }
      if (at.period != Layout.NONE) {
        lanes.fill(at.period, period);
      }
    }
  }

  /** One channel that is not silent. */
  private final class Messenger {
    private final int index;
    private final Network.Report report;
    private final Layout.ReportRows at;

    Messenger(int index) {
      this.index = index;
      report = layout.network.reports().get(index);
      at = layout.reports.get(index);
    }

    /** Before the first period, every figure stood as it does at the start. */
    void start() {
      for (int i = 0; i < report.delay(); i++) {
        lanes.copy(at.queue + i, at.figure);
      }
      tell();
    }

    void tell() {
      int told = at.heard[0];
      lanes.copy(told, report.delay() == 0 ? at.figure : at.queue);
      if (report.delay() > 0) {
        lanes.shift(at.queue, report.delay() - 1);
        lanes.copy(at.queue + report.delay() - 1, at.figure);
      }
      for (int lane = 0; !report.truthful() && lane < lanes.width(); lane++) {
        double numbers = at.range.max() - at.range.min() + 1;
        lanes.set(
            told, lane, (float) (at.range.min() + Math.floor(numbers * events.lie(index, lane))));
      }
      for (int i = 1; i < at.heard.length; i++) {
        lanes.copy(at.heard[i], told);
      }
    }
  }

  /** What a firm that is told of demand works out about the firms below it. */
  private final class Echelon {
    private final Layout.FirmRows at;
    private final int initialStock;
    private final int[] entering;
    private final int[] leaving;

    Echelon(int firm) {
      at = layout.firms[firm];
      Network network = layout.network;
      BitSet inside = network.echelon(firm);
      initialStock = inside.stream().map(other -> network.firm(other).initialStock()).sum();
      entering =
          network
              .topology()
              .outgoing(firm)
              .filter(link -> inside.get(network.topology().buyer(link)))
              .map(link -> layout.accepted(firm, layout.links[link].claim))
              .toArray();
      leaving =
          network
              .demandToldTo(firm)
              .filter(report -> inside.get(report.sender()))
              .mapToInt(
                  report ->
                      layout.reports.get(network.reports().indexOf(report))
                          .heard[report.receivers().indexOf(firm)])
              .toArray();
    }

    void start() {
      lanes.fill(at.below, initialStock);
      lanes.add(at.echelonPosition, at.position, at.below);
    }

    void update() {
      for (int row : entering) {
        lanes.add(at.below, at.below, row);
      }
      for (int row : leaving) {
        lanes.subtract(at.below, at.below, row);
      }
      lanes.add(at.echelonPosition, at.position, at.below);
    }
  }
}
