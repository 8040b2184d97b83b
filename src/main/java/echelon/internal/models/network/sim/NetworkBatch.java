package echelon.internal.models.network.sim;

import echelon.core.AgentSpec;
import echelon.core.Scoring;
import echelon.core.Sight;
import echelon.internal.data.Windows;
import echelon.internal.play.Batchable;
import echelon.internal.sim.Incentive;
import java.util.List;
import java.util.Optional;

/** A batch of a network's episodes, one in each SIMD lane. */
public final class NetworkBatch implements Batchable.Lockstep {
  public final Simulator simulator;

  private final Layout layout;
  private final SeededEvents events;

  final boolean team;
  private final float[] shown;

  /** Buffers for {@link #view}, by their length. Each is made when first needed. */
  private final float[][] views;

  private int episodes;

  public NetworkBatch(Layout layout, Scoring scoring, Optional<Windows> windows) {
    this(layout, scoring, windows, Simulator.Units.WHOLE);
  }

  NetworkBatch(Layout layout, Scoring scoring, Optional<Windows> windows, Simulator.Units units) {
    this.layout = layout;
    team = layout.network.settings().reward() == Incentive.TEAM;
    events = new SeededEvents(layout.network, Optional.empty(), windows, SIZE);
    simulator = new Simulator(layout, SIZE, events, scoring, false, units);

    int all = layout.view(0, Sight.ALL_OBSERVATIONS).rows.length;
    shown = new float[all * SIZE];
    views = new float[1 + Math.max(all, layout.state().rows.length)][];
  }

  @Override
  public List<AgentSpec> agents() {
    return layout.agents();
  }

  @Override
  public void reset(long[] seeds, int count) {
    episodes = count;
    for (int episode = 0; episode < count; episode++) {
      events.reset(episode, seeds[episode]);
    }
    simulator.reset();
  }

  @Override
  public boolean underWay(int episode) {
    return episode < episodes && !simulator.over();
  }

  @Override
  public float[] observe(int agent, Sight sight) {
    if (sight == Sight.STATE) {
      throw new IllegalArgumentException("no neural network is shown the state");
    }
    return simulator.lanes.gather(layout.view(agent, sight).rows, shown);
  }

  @Override
  public float[] view(int episode, int agent, Sight sight) {
    int[] rows = layout.view(agent, sight).rows;
    if (views[rows.length] == null) {
      views[rows.length] = new float[rows.length];
    }
    return simulator.lanes.read(rows, episode, views[rows.length]);
  }

  @Override
  public void act(int agent, float[] actions) {
    simulator.place(agent, actions);
  }

  @Override
  public int step() {
    simulator.step();
    return simulator.over() ? 0 : episodes;
  }

  @Override
  public void collect(double[] rewards, double[] scores) {
    double[][] earned = simulator.accounts.scores();

    double total = 0;
    for (int agent = 0; agent < earned.length; agent++) {
      double own = 0;
      for (int episode = 0; episode < episodes; episode++) {
        own += earned[agent][episode];
      }
      scores[agent] += own;
      rewards[agent] += team ? 0 : own;
      total += own;
    }
    for (int agent = 0; team && agent < earned.length; agent++) {
      rewards[agent] += total;
    }
    simulator.accounts.clear();
  }

  @Override
  public void collect(int agent, double[] rewards, int at) {
    double[][] earned = simulator.accounts.scores();
    System.arraycopy(earned[agent], 0, rewards, at, episodes);
    for (int other = 0; team && other < earned.length; other++) {
      for (int episode = 0; other != agent && episode < episodes; episode++) {
        rewards[at + episode] += earned[other][episode];
      }
    }
    simulator.accounts.clear();
  }
}
