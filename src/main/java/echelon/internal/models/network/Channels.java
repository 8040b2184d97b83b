package echelon.internal.models.network;

import echelon.core.Feature;
import echelon.internal.parallel.LaneProgram;
import echelon.internal.parallel.Lanes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The rules by which firms tell each other figures, and what they work out from them, written into
 * programs.
 */
record Channels(Layout layout, Lanes lanes, RandomEvents events) {
  /** Before the first period, every figure stood as it does at the start. */
  void start(LaneProgram program) {
    for (int index = 0; index < layout.reports.size(); index++) {
      Layout.ReportRows at = layout.reports.get(index);
      for (int i = 0; i < layout.network.reports().get(index).delay(); i++) {
        program.copy(at.queue + i, at.figure);
      }
      send(index, program);
    }
    for (int firm : listeners()) {
      Layout.FirmRows at = layout.firms[firm];
      layout.network.echelon(firm).stream()
          .forEach(other -> program.add(at.below, at.below, layout.firms[other].stock));
      program.add(at.echelonPosition, at.position, at.below);
    }
  }

  /** At the end of a period. */
  void tell(LaneProgram program) {
    IntStream.range(0, layout.reports.size()).forEach(index -> send(index, program));
    for (int firm : listeners()) {
      updateEchelon(firm, program);
    }
  }

  private int[] listeners() {
    return IntStream.range(0, layout.firms.length)
        .filter(firm -> layout.firms[firm].echelonPosition != Layout.NONE)
        .toArray();
  }

  private void send(int index, LaneProgram program) {
    Network.Report report = layout.network.reports().get(index);
    Layout.ReportRows at = layout.reports.get(index);
    int told = at.heard[0];
    if (!report.truthful()) {
      program.call(() -> lie(index, at.range, told));
    } else if (report.delay() == 0) {
      program.copy(told, at.figure);
    } else {
      program.copy(told, at.queue);
      program.shift(at.queue, report.delay() - 1);
      program.copy(at.queue + report.delay() - 1, at.figure);
    }
    Arrays.stream(at.heard).skip(1).forEach(row -> program.copy(row, told));
  }

  private void lie(int report, Feature range, int row) {
    for (int lane = 0; lane < lanes.width(); lane++) {
      double numbers = range.max() - range.min() + 1;
      lanes.set(row, lane, (float) (range.min() + Math.floor(numbers * events.lie(report, lane))));
    }
  }

  /**
   * Goods enter a firm's echelon by the orders that it accepts, and leave by the demand that it is
   * told of.
   */
  private void updateEchelon(int firm, LaneProgram program) {
    Network network = layout.network;
    Layout.FirmRows at = layout.firms[firm];
    BitSet inside = network.echelon(firm);
    network
        .topology()
        .outgoing(firm)
        .filter(link -> inside.get(network.topology().buyer(link)))
        .forEach(
            link ->
                program.add(at.below, at.below, layout.accepted(firm, layout.links[link].claim)));
    for (Network.Report report :
        network.demandToldTo(firm).filter(one -> inside.get(one.sender())).toList()) {
      int[] heard = layout.reports.get(network.reports().indexOf(report)).heard;
      program.subtract(at.below, at.below, heard[report.receivers().indexOf(firm)]);
    }
    program.add(at.echelonPosition, at.position, at.below);
  }
}
