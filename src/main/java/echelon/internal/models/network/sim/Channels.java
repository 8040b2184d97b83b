package echelon.internal.models.network.sim;

import echelon.core.ActionHead;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.sim.Sharing;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rules by which firms tell each other figures, and what they work out from them, written into
 * programs.
 */
record Channels(Layout layout, Lanes lanes, RandomEvents events) {
  /**
   * Before the first period, every figure stood as it does at the start, and nobody chose to speak.
   */
  void start(LaneProgram program) {
    for (int index = 0; index < layout.reports.size(); index++) {
      Network.Report report = layout.network.reports().get(index);
      for (int i = 0; i <= report.delay() && !report.mode().chosen(); i++) {
        send(index, program);
      }
    }
    for (int firm : listeners()) {
      Layout.FirmRows at = layout.firms[firm];
      layout.network.echelon(firm).stream()
          .forEach(other -> program.add(at.below, at.below, layout.firms[other].stock));
      program.add(at.echelonPosition, at.position, at.below);
    }
  }

  /** At the start of a period, the senders that choose do so. */
  void choose(LaneProgram program) {
    for (int index = 0; index < layout.reports.size(); index++) {
      if (layout.network.reports().get(index).mode().chosen()) {
        ReportRows at = layout.reports.get(index);
        program.copy(at.truth, at.figure);
        program.min(at.spoke, at.message, layout.one);
        compose(index, program);
      }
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
    ReportRows at = layout.reports.get(index);
    if (report.mode() == Sharing.LIE) {
      compose(index, program);
    }
    // A chosen message has already waited for this period.
    int wait = report.delay() - (report.mode().chosen() ? 1 : 0);
    deliver(at.said, at.queue, wait, at.heard, program);
    if (report.mode().chosen()) {
      deliver(
          at.spoke,
          at.spokeQueue,
          wait,
          Arrays.stream(at.heard).map(row -> row + 1).toArray(),
          program);
    }
  }

  private static void deliver(int row, int queue, int wait, int[] receivers, LaneProgram program) {
    Arrays.stream(receivers).forEach(heard -> program.copy(heard, wait == 0 ? row : queue));
    if (wait > 0) {
      program.shift(queue, wait - 1);
      program.copy(queue + wait - 1, row);
    }
  }

  /** Works out a message that need not be true. Silence is heard as 0. */
  private void compose(int index, LaneProgram program) {
    ReportRows at = layout.reports.get(index);
    float least = (float) at.range.min();
    float most = (float) at.range.max();
    int noBias = at.mostBias();
    program.call(
        () -> {
          for (int lane = 0; lane < lanes.width(); lane++) {
            float truth = lanes.get(at.truth, lane);
            float said;
            if (at.bias == Layout.NONE) {
              // The lie is drawn even if it is not told, so that two policies meet the same lies.
              float lie =
                  (float) (least + Math.floor((most - least + 1.0) * events.lie(index, lane)));
              said = at.message != Layout.NONE && lanes.get(at.message, lane) == 1 ? truth : lie;
            } else {
              said = Math.max(least, Math.min(truth + lanes.get(at.bias, lane) - noBias, most));
            }
            boolean spoke = lanes.get(at.spoke, lane) == 1;
            lanes.set(at.said, lane, spoke ? said : 0);
            lanes.set(at.error, lane, spoke ? Math.abs(said - truth) : 0);
          }
        });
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

  /** The actions of a sender that chooses. */
  static List<ActionHead> heads(Network network, Network.Report report, ReportRows at) {
    String start = at.range.name() + "To." + network.firm(report.receivers().get(0)).name() + ".";
    boolean mixed = report.mode() == Sharing.MIXED;
    ActionHead message =
        new ActionHead(start + "message", mixed ? 3 : 2, Optional.empty(), ActionHead.Kind.MESSAGE);
    return mixed
        ? List.of(message)
        : List.of(
            message,
            new ActionHead(
                start + "bias", 2 * at.mostBias() + 1, Optional.empty(), ActionHead.Kind.BIAS));
  }
}
