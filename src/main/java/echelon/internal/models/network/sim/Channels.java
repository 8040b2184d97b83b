package echelon.internal.models.network.sim;

import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.spec.Network;
import echelon.internal.sim.Sharing;
import java.util.BitSet;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;

/**
 * The rules by which firms report figures, and work out echelon positions from them, written into
 * programs.
 */
record Channels(Layout layout, RandomEvents events, LaneProgram program) {
  /** Works out a message that need not be true. Silence is heard as 0. */
  private final class Message extends LaneOperation.Source {
    private final int index;
    private final Layout.ReportRows at;
    private final int message;
    private final int bias;

    Message(int index) {
      super(layout.report(index).said());
      this.index = index;
      at = layout.report(index);
      message = at.choice().map(Layout.ChoiceRows::message).orElse(Layout.ZERO);
      bias = at.choice().flatMap(Layout.ChoiceRows::bias).orElse(Layout.ZERO);
    }

    @Override
    protected void run(Lanes lanes, int period) {
      float least = (float) at.range().min();
      float most = (float) at.range().max();
      int noBias = at.mostBias();
      for (int lane = 0; lane < lanes.width(); lane++) {
        float truth = lanes.get(at.truth(), lane);
        float said;
        if (bias == Layout.ZERO) {
          // The lie is drawn even if it is not told, so that two policies meet the same lies.
          float lie = (float) (least + Math.floor((most - least + 1.0) * events.lie(index, lane)));
          said = lanes.get(message, lane) == 1 ? truth : lie;
        } else {
          said = Math.max(least, Math.min(truth + lanes.get(bias, lane) - noBias, most));
        }
        lanes.set(at.said(), lane, lanes.get(at.spoke(), lane) == 1 ? said : 0);
      }
    }
  }

  /** Fills each queue with the figure's opening value. A sender that chooses has not yet spoken. */
  void start() {
    for (int index = 0; index < layout.network.reports().size(); index++) {
      Network.Report report = layout.network.reports().get(index);
      for (int i = 0; i <= report.delay() && !report.mode().chosen(); i++) {
        send(index);
      }
    }
    forEachEchelon(
        (at, firm) -> {
          layout.network.echelon(firm).stream()
              .forEach(other -> program.add(at.below(), at.below(), layout.firm(other).stock()));
          program.add(at.position(), layout.firm(firm).position(), at.below());
        });
  }

  /** At the start of a period, senders that choose compose their messages. */
  void choose() {
    for (int index = 0; index < layout.network.reports().size(); index++) {
      Layout.ReportRows at = layout.report(index);
      if (at.choice().isPresent()) {
        program.copy(at.truth(), at.figure());
        program.min(at.spoke(), at.choice().get().message(), Layout.ONE);
        compose(index);
      }
    }
  }

  /** The error is by how much what was said and the truth each exceed the smaller of the two. */
  private void compose(int index) {
    Layout.ReportRows at = layout.report(index);
    program.apply(new Message(index));
    program.min(Layout.SCRATCH, at.said(), at.truth());
    program.subtract(at.error(), at.said(), Layout.SCRATCH);
    program.subtract(Layout.SCRATCH, at.truth(), Layout.SCRATCH);
    program.add(at.error(), at.error(), Layout.SCRATCH);
    program.multiply(at.error(), at.error(), at.spoke());
  }

  /** At the end of a period, messages move on and arrive. */
  void tell() {
    IntStream.range(0, layout.network.reports().size()).forEach(this::send);
    forEachEchelon(this::updateEchelon);
  }

  private void forEachEchelon(ObjIntConsumer<Layout.EchelonRows> action) {
    IntStream.range(0, layout.network.firms())
        .forEach(firm -> layout.firm(firm).echelon().ifPresent(at -> action.accept(at, firm)));
  }

  private void send(int index) {
    Network.Report report = layout.network.reports().get(index);
    Layout.ReportRows at = layout.report(index);
    if (report.mode() == Sharing.LIE) {
      compose(index);
    }
    // A chosen message was composed at the start of this period, so it has waited one already.
    int wait = report.delay() - (report.mode().chosen() ? 1 : 0);
    deliver(at.said(), at.queue(), wait, at.heard());
    at.choice().ifPresent(choice -> deliver(at.spoke(), choice.queue(), wait, choice.heard()));
  }

  private void deliver(int row, int queue, int wait, int heard) {
    program.copy(heard, wait == 0 ? row : queue);
    if (wait > 0) {
      program.shift(queue, wait - 1);
      program.copy(queue + wait - 1, row);
    }
  }

  /**
   * Goods enter a firm's echelon by the orders that it accepts, and leave by the demand that it is
   * told of.
   */
  private void updateEchelon(Layout.EchelonRows at, int firm) {
    Network network = layout.network;
    BitSet inside = network.echelon(firm);
    for (int link : network.topology().outgoing(firm).toArray()) {
      if (inside.get(network.topology().buyer(link))) {
        program.add(at.below(), at.below(), layout.accepted(firm, layout.link(link).claim()));
      }
    }
    for (Network.Report report : network.demandToldTo(firm).toList()) {
      if (inside.get(report.sender())) {
        program.subtract(
            at.below(), at.below(), layout.report(network.reports().indexOf(report)).heard());
      }
    }
    program.add(at.position(), layout.firm(firm).position(), at.below());
  }
}
