package echelon.internal.models.network.sim;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.data.RealDays;
import echelon.internal.data.Windows;
import echelon.internal.play.Batchable;
import echelon.internal.play.Differentiable;
import echelon.internal.play.OrderForm;
import echelon.internal.play.RealDates;
import echelon.spi.BaseEnvironment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One episode of a network: a batch of one, which also reports what happened. */
public final class NetworkEnvironment extends BaseEnvironment implements Batchable {
  private static final int LONGER = 25;

  private final Layout layout;
  private final InfoRows info;
  private final SeededEvents events;
  private final Scoring scoring;
  private final Optional<Windows> windows;
  private final Simulator simulator;

  public NetworkEnvironment(
      Layout layout,
      InfoRows info,
      Optional<RealDays.Episodes> real,
      Optional<Windows> windows,
      Scoring scoring) {
    super(layout.agents(), layout.state().features(), info.names());
    this.layout = layout;
    this.info = info;
    this.windows = windows;
    events = new SeededEvents(layout.network, real, windows, 1);
    this.scoring = scoring;
    simulator = new Simulator(layout, 1, events, scoring, false);
  }

  @Override
  protected void start(long seed, Step step) {
    events.reset(0, seed);
    simulator.reset();
    show(step);
  }

  @Override
  protected void play(int[][] actions, Step step) {
    simulator.place(actions);
    simulator.step();

    show(step);
    info.write(simulator.lanes, step.info());
    double[][] scores = simulator.accounts.scores();
    for (int firm = 0; firm < actions.length; firm++) {
      step.scores()[firm] = scores[firm][0];
      scores[firm][0] = 0;
    }
    layout.network.settings().reward().pay(step);
    boolean finite = layout.network.finite();
    step.setEnd(simulator.over() && finite, simulator.over() && !finite);
  }

  private void show(Step step) {
    for (int firm = 0; firm < layout.network.firms(); firm++) {
      simulator.lanes.read(layout.observation(firm).rows, 0, step.observation(firm));
    }
    simulator.lanes.read(layout.state().rows, 0, step.state());
  }

  @Override
  public Lockstep newBatch() {
    return new NetworkBatch(layout, scoring, windows);
  }

  @Override
  public Optional<String> whyNoGradient() {
    return DifferentiableNetwork.objection(layout.network);
  }

  @Override
  public Differentiable newDifferentiable() {
    return new DifferentiableNetwork(layout, scoring, windows);
  }

  @Override
  public int throughputTime() {
    return layout.network.volumes().throughputTime();
  }

  @Override
  public Scoring scoring() {
    return scoring;
  }

  @Override
  public Optional<Environment> longer() {
    Scoring stretched =
        new Scoring(
            scoring.measure(),
            scoring.per(),
            LONGER * scoring.periods(),
            LONGER * scoring.warmUp());
    return layout.network.finite() || windows.isPresent()
        ? Optional.empty()
        : Optional.of(new NetworkEnvironment(layout, info, Optional.empty(), windows, stretched));
  }

  @Override
  public List<OrderForm> orderForms(int agent, boolean told) {
    return new Positions(layout).orderForms(agent, told);
  }

  @Override
  public List<String> drifting(int agent) {
    List<String> names = new ArrayList<>();
    if (layout.network.echelonMayDrift(agent)) {
      names.add(Positions.ECHELON);
    }
    // With a few years to learn from, the time of year would let a network memorise their dates.
    layout
        .dates()
        .ifPresent(dates -> dates.calendar.forEach(entry -> names.add(entry.feature().name())));
    return names;
  }

  @Override
  public Optional<RealDates> realDates() {
    return windows.map(own -> new NetworkDates(layout, info, own));
  }

  @Override
  public List<Integer> firstOfKind() {
    return layout.network.firstOfKind();
  }
}
