package echelon.internal.models.network;

import echelon.core.Scoring;
import echelon.core.Step;
import echelon.internal.play.Batchable;
import echelon.spi.BaseEnvironment;
import java.util.List;

/** One episode of a network: a batch of one, which also reports what happened. */
final class NetworkEnvironment extends BaseEnvironment implements Batchable {
  private final Layout layout;
  private final NetworkReporting reporting;
  private final SeededEvents events;
  private final Scoring scoring;
  private final Simulator simulator;

  NetworkEnvironment(Layout layout, NetworkReporting reporting, SeededEvents events) {
    this(layout, reporting, events, layout.network.settings().scoring());
  }

  private NetworkEnvironment(
      Layout layout, NetworkReporting reporting, SeededEvents events, Scoring scoring) {
    super(layout.agents, layout.stateFeatures(), reporting.keys());
    this.layout = layout;
    this.reporting = reporting;
    this.events = events;
    this.scoring = scoring;
    simulator = new Simulator(layout, 1, events, scoring);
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
    reporting.write(simulator.lanes, step.info());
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
    for (int firm = 0; firm < layout.firms.length; firm++) {
      simulator.lanes.read(layout.firms[firm].first, 0, step.observation(firm));
    }
    simulator.state(0, step.state());
  }

  @Override
  public Lockstep newBatch() {
    return new NetworkBatch(layout, scoring);
  }

  @Override
  public int warmUp() {
    return scoring.warmUp();
  }

  @Override
  public List<Integer> firstOfKind() {
    return layout.network.firstOfKind();
  }
}
