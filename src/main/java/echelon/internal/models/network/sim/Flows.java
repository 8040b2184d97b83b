package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.Topology;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rules by which orders and goods move in one period, written into a program. */
record Flows(Layout layout, RandomEvents events, LaneProgram program, Simulator.Units units) {

  /** Before the first period, firms have their opening stock and see what they know ahead. */
  void start() {
    program.copy(Layout.ONE, program.constant(1));
    for (int firm = 0; firm < layout.network.firms(); firm++) {
      Layout.FirmRows at = layout.firm(firm);
      program.copy(at.stock(), program.constant(layout.network.firm(firm).initialStock()));
      program.copy(at.position(), at.stock());
      for (int coming = -layout.network.firm(firm).foresight().orElse(-1); coming <= 0; coming++) {
        lookAhead(firm, coming);
      }
    }
    showPhase(0);
    showRegimes();
  }

  /** Draws for the period that lies so far ahead of the program's. */
  private void draw(int source, int ahead, int row) {
    final class Draw extends LaneOperation.Source {
      Draw() {
        super(row);
      }

      @Override
      protected void run(Lanes lanes, int period) {
        events.draw(source, period + ahead, lanes, row);
      }
    }
    program.apply(new Draw());
  }

  /** Shows the phase of the period that lies so far ahead of the program's. */
  private void showPhase(int ahead) {
    final class ShowPhase extends LaneOperation.Source {
      ShowPhase() {
        super(
            IntStream.range(0, layout.network.calendar().phases())
                .map(phase -> Layout.PHASE + phase)
                .toArray());
      }

      @Override
      protected void run(Lanes lanes, int period) {
        events.show(period + ahead, lanes, Layout.PHASE);
      }
    }
    if (!layout.network.calendar().isSteady()) {
      program.apply(new ShowPhase());
    }
  }

  private void showRegimes() {
    final class ShowRegime extends LaneOperation.Source {
      private final Layout.RegimeRows at;

      ShowRegime(Layout.RegimeRows at) {
        super(IntStream.range(at.first(), at.first() + at.count()).toArray());
        this.at = at;
      }

      @Override
      protected void run(Lanes lanes, int period) {
        events.showRegime(at.source(), at.count(), lanes, at.first());
      }
    }
    layout
        .network
        .sellers()
        .forEach(
            firm -> layout.firm(firm).regimes().forEach(at -> program.apply(new ShowRegime(at))));
  }

  void period() {
    Network network = layout.network;
    network.sellers().forEach(this::demand);
    IntStream.range(0, network.links()).forEach(this::order);
    for (int firm : network.topology().upstreamFirst()) {
      network.topology().incoming(firm).forEach(this::deliver);
      serve(firm);
      close(firm);
    }
    if (network.finite()) {
      program.add(Layout.PERIOD, Layout.PERIOD, Layout.ONE);
    }
    showPhase(1);
    showRegimes();
  }

  private void demand(int firm) {
    Layout.FirmRows at = layout.firm(firm);
    int request = at.customers().request();
    List<DemandPart> parts = layout.network.firm(firm).demand();
    if (parts.size() == 1 && at.knownAhead().isEmpty()) {
      draw(layout.network.firstSource(firm), 0, request);
      return;
    }
    program.copy(request, at.knownAhead().map(Layout.KnownAheadRows::known).orElse(Layout.ZERO));
    for (int part = 0; part < parts.size(); part++) {
      if (parts.get(part).knownAhead().isEmpty()) {
        addDraw(firm, part, 0, request);
      }
    }
  }

  private void addDraw(int firm, int part, int ahead, int row) {
    draw(layout.network.firstSource(firm) + part, ahead, Layout.SCRATCH);
    program.add(row, row, Layout.SCRATCH);
  }

  /** Moves the known demand on to the {@code coming} period, and draws what comes into view. */
  private void lookAhead(int index, int coming) {
    Firm firm = layout.network.firm(index);
    Layout.KnownAheadRows at = layout.firm(index).knownAhead().orElseThrow();
    int furthest = firm.foresight().orElseThrow();
    program.shift(at.known(), furthest);
    program.copy(at.known() + furthest, Layout.ZERO);
    for (int part = 0; part < firm.demand().size(); part++) {
      Optional<Integer> ahead = firm.demand().get(part).knownAhead();
      if (ahead.isPresent()) {
        addDraw(index, part, coming + ahead.get(), at.known() + ahead.get());
      }
    }
    int covered = Math.min(furthest, layout.network.supply(index).delay());
    for (int i = 0; i <= covered; i++) {
      int position = i == 0 ? layout.firm(index).position() : at.netPosition();
      program.subtract(at.netPosition(), position, at.known() + i);
    }
  }

  private void order(int link) {
    Layout.LinkRows at = layout.link(link);
    program.add(at.onOrder(), at.onOrder(), at.order());
    program.copy(at.claim().request(), at.travelling());
    program.shift(at.travelling(), layout.network.link(link).orderDelay());
    if (layout.network.link(link).supply().isPresent()) {
      draw(layout.network.supplySource(link), 0, at.claim().shipped());
      program.min(at.claim().shipped(), at.claim().shipped(), at.claim().request());
      // What the source cannot supply is cancelled.
      program.subtract(at.onOrder(), at.onOrder(), at.claim().request());
      program.add(at.onOrder(), at.onOrder(), at.claim().shipped());
    }
  }

  /** Comes after the supplier has shipped. */
  private void deliver(int link) {
    Network network = layout.network;
    Layout.LinkRows at = layout.link(link);
    int leadTime = network.link(link).leadTime();
    int stock = layout.firm(network.topology().buyer(link)).stock();
    int arriving = leadTime == 0 ? at.claim().shipped() : at.due();
    program.add(stock, stock, arriving);
    program.subtract(at.onOrder(), at.onOrder(), arriving);
    if (leadTime > 0) {
      program.shift(at.due(), leadTime - 1);
      program.copy(at.due() + leadTime - 1, at.claim().shipped());
    }
    int supplier = network.topology().supplier(link);
    if (supplier != Topology.OUTSIDE && !network.firm(supplier).backlogs()) {
      program.subtract(at.onOrder(), at.onOrder(), at.claim().owed());
    }
  }

  private void serve(int firm) {
    Layout.FirmRows at = layout.firm(firm);
    for (Layout.Claim claim : at.claims()) {
      int backlog = layout.network.firm(firm).backlogs() ? claim.owed() : Layout.ZERO;
      program.add(claim.owed(), claim.request(), backlog);
      program.min(claim.shipped(), claim.owed(), at.stock());
      program.subtract(at.stock(), at.stock(), claim.shipped());
    }
    if (Rationing.draws(layout.network, firm)) {
      if (units == Simulator.Units.WHOLE) {
        program.apply(new Rationing(layout, firm, events));
      } else {
        FractionalRationing.write(layout, firm, program);
      }
    }
    for (Layout.Claim claim : at.claims()) {
      program.subtract(claim.owed(), claim.owed(), claim.shipped());
    }
  }

  private void close(int index) {
    Firm firm = layout.network.firm(index);
    Layout.FirmRows at = layout.firm(index);
    for (int i = 1; i < at.claims().size(); i++) {
      program.add(
          at.unmet(), i == 1 ? at.claims().get(0).owed() : at.unmet(), at.claims().get(i).owed());
    }
    if (firm.capacity().isPresent()) {
      program.copy(at.overflow(), at.stock());
      program.min(at.stock(), at.stock(), program.constant(firm.capacity().get()));
      program.subtract(at.overflow(), at.overflow(), at.stock());
    }
    if (firm.perishable()) {
      program.copy(at.perished(), at.stock());
      program.copy(at.stock(), Layout.ZERO);
    }
    program.subtract(at.position(), at.stock(), at.backlog());
    layout.incoming(index).forEach(in -> program.add(at.position(), at.position(), in.onOrder()));
    at.knownAhead().ifPresent(any -> lookAhead(index, 1));
  }
}
