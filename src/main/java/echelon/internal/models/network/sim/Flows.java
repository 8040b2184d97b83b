package echelon.internal.models.network.sim;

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
record Flows(Layout layout, Lanes lanes, RandomEvents events, LaneProgram program) {
  /** Before the first period, firms see what they know ahead. */
  void start() {
    for (int firm : layout.network.sellers().toArray()) {
      for (int ahead = layout.network.firm(firm).foresight().orElse(-1); ahead >= 0; ahead--) {
        lookAhead(firm);
      }
    }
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
  }

  private void demand(int firm) {
    Layout.FirmRows at = layout.firms[firm];
    int request = at.claims[0].request;
    List<DemandPart> parts = layout.network.firm(firm).demand();
    if (parts.size() == 1 && at.known == Layout.NONE) {
      draw(layout.network.firstSource(firm), request);
      return;
    }
    program.copy(request, at.known == Layout.NONE ? layout.zero : at.known);
    for (int part = 0; part < parts.size(); part++) {
      if (parts.get(part).knownAhead().isEmpty()) {
        addDraw(firm, part, request);
      }
    }
  }

  private void draw(int source, int row) {
    program.call(() -> events.draw(source, lanes, row));
  }

  private void addDraw(int firm, int part, int row) {
    draw(layout.network.firstSource(firm) + part, layout.scratch);
    program.add(row, row, layout.scratch);
  }

  /** Moves the known demand a period on, and draws what comes into view. */
  private void lookAhead(int index) {
    Firm firm = layout.network.firm(index);
    Layout.FirmRows at = layout.firms[index];
    int furthest = firm.foresight().orElseThrow();
    program.shift(at.known, furthest);
    program.copy(at.known + furthest, layout.zero);
    for (int part = 0; part < firm.demand().size(); part++) {
      Optional<Integer> ahead = firm.demand().get(part).knownAhead();
      if (ahead.isPresent()) {
        addDraw(index, part, at.known + ahead.get());
      }
    }
    int covered = Math.min(furthest, layout.network.supply(index).delay());
    for (int i = 0; i <= covered; i++) {
      program.subtract(at.netPosition, i == 0 ? at.position : at.netPosition, at.known + i);
    }
  }

  private void order(int link) {
    Layout.LinkRows at = layout.links[link];
    program.add(at.onOrder, at.onOrder, at.order);
    program.copy(at.claim.request, at.travelling);
    program.shift(at.travelling, layout.network.link(link).orderDelay());
    if (layout.network.link(link).supply().isPresent()) {
      draw(layout.network.supplySource(link), at.claim.shipped);
      program.min(at.claim.shipped, at.claim.shipped, at.claim.request);
      // The rest is cancelled.
      program.subtract(at.onOrder, at.onOrder, at.claim.request);
      program.add(at.onOrder, at.onOrder, at.claim.shipped);
    }
  }

  /** Comes after the supplier has shipped. */
  private void deliver(int link) {
    Network network = layout.network;
    Layout.LinkRows at = layout.links[link];
    int leadTime = network.link(link).leadTime();
    int stock = layout.firms[network.topology().buyer(link)].stock;
    int arriving = leadTime == 0 ? at.claim.shipped : at.due;
    program.add(stock, stock, arriving);
    program.subtract(at.onOrder, at.onOrder, arriving);
    if (leadTime > 0) {
      program.shift(at.due, leadTime - 1);
      program.copy(at.due + leadTime - 1, at.claim.shipped);
    }
    int supplier = network.topology().supplier(link);
    if (supplier != Topology.OUTSIDE && !network.firm(supplier).backlogs()) {
      program.subtract(at.onOrder, at.onOrder, at.claim.owed);
    }
  }

  private void serve(int firm) {
    Layout.FirmRows at = layout.firms[firm];
    for (Layout.Claim claim : at.claims) {
      program.add(
          claim.owed,
          claim.request,
          layout.network.firm(firm).backlogs() ? claim.owed : layout.zero);
      program.min(claim.shipped, claim.owed, at.stock);
      program.subtract(at.stock, at.stock, claim.shipped);
    }
    if (Rationing.draws(layout.network, firm)) {
      program.call(new Rationing(layout, firm, lanes, events));
    }
    for (Layout.Claim claim : at.claims) {
      program.subtract(claim.owed, claim.owed, claim.shipped);
    }
  }

  private void close(int index) {
    Firm firm = layout.network.firm(index);
    Layout.FirmRows at = layout.firms[index];
    for (int i = 1; i < at.claims.length; i++) {
      program.add(at.unmet, i == 1 ? at.claims[0].owed : at.unmet, at.claims[i].owed);
    }
    if (firm.capacity().isPresent()) {
      program.copy(at.overflow, at.stock);
      program.min(at.stock, at.stock, at.capacity);
      program.subtract(at.overflow, at.overflow, at.stock);
    }
    if (firm.perishable()) {
      program.copy(at.perished, at.stock);
      program.copy(at.stock, layout.zero);
    }
    program.subtract(at.position, at.stock, at.backlog);
    layout
        .network
        .topology()
        .incoming(index)
        .forEach(link -> program.add(at.position, at.position, layout.links[link].onOrder));
    if (at.known != Layout.NONE) {
      lookAhead(index);
    }
    if (at.period != Layout.NONE) {
      program.add(at.period, at.period, layout.one);
    }
  }
}
