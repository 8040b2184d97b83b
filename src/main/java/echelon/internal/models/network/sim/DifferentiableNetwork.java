package echelon.internal.models.network.sim;

import echelon.core.Scoring;
import echelon.core.Sight;
import echelon.internal.data.Windows;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Tape;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkFeature;
import echelon.internal.play.Differentiable;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A network's own simulator with divisible goods, for a learner that follows its gradient. */
record DifferentiableNetwork(Layout layout, NetworkBatch batch) implements Differentiable {
  private static final Set<NetworkFeature> SUPPORTED =
      EnumSet.of(
          NetworkFeature.MOVING_DEMAND,
          NetworkFeature.WEEKDAYS,
          NetworkFeature.FINITE_HORIZON,
          NetworkFeature.PERISHABLE,
          NetworkFeature.CAPACITY,
          NetworkFeature.KNOWN_AHEAD,
          NetworkFeature.UNRELIABLE_SUPPLY,
          NetworkFeature.PRICED_MESSAGES,
          NetworkFeature.LOST_SALES);

  DifferentiableNetwork(Layout layout, Scoring scoring, Optional<Windows> windows) {
    this(layout, new NetworkBatch(layout, scoring, windows, Simulator.Units.FRACTIONAL));
  }

  /** What a useful gradient needs and this network lacks. */
  static Optional<String> objection(Network network) {

    Stream<String> messages =
        network.reports().stream()
            .filter(report -> report.mode().chosen())
            .map(report -> "no chosen messages, which fails at " + report.channel().from());
    return NetworkFeature.firstObjection(network, SUPPORTED).or(messages::findFirst);
  }

  @Override
  public LaneProgram newProgram() {
    return new LaneProgram(batch.simulator.lanes);
  }

  @Override
  public List<Integer> observation(int agent, Sight sight) {
    return Arrays.stream(layout.view(agent, sight).rows()).boxed().toList();
  }

  @Override
  public List<Integer> actions(int agent) {
    return Arrays.stream(layout.actions(agent)).boxed().toList();
  }

  @Override
  public LaneProgram period() {
    return batch.simulator.step;
  }

  @Override
  public void reset(long[] seeds) {
    batch.reset(seeds, seeds.length);
  }

  @Override
  public void collect(double[] rewards, double[] scores) {
    batch.collect(rewards, scores);
  }

  @Override
  public boolean sharesReward() {
    return batch.team;
  }

  @Override
  public void seedEnd(Tape tape, double[] weights) {
    batch.simulator.accounts.seed(tape, weights, true);
  }

  @Override
  public void seedWarmUp(Tape tape, double[] weights) {
    batch.simulator.accounts.seed(tape, weights, false);
  }
}
