package echelon.internal.pomdp;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** {@link PomdpTables} as a model for the solvers. A step visits only its possible outcomes. */
public final class SparsePomdp extends Pomdp {
  private final PomdpTables tables;
  private final int horizon;
  private final double[][] rewards;
  private final double[] arriving;
  private final BitSet reached = new BitSet();
  private final @Nullable Belief[] opened;

  public SparsePomdp(PomdpTables tables) {
    this(tables, 0);
  }

  /** {@code horizon} is the number of periods, or 0 for an infinite horizon. */
  public SparsePomdp(PomdpTables tables, int horizon) {
    super(tables.discount(), tables.states().count(), Math.max(1, horizon));
    this.horizon = horizon;
    this.tables = tables;
    rewards = new double[actions()][states];
    for (int row = 0; row < tables.rewards().size(); row++) {
      rewards[row / states][row % states] = tables.rewards().get(row);
    }
    arriving = new double[states];
    opened = new Belief[observations()];
  }

  @Override
  public int actions() {
    return tables.actions().count();
  }

  @Override
  public int observations() {
    return tables.observations().count();
  }

  @Override
  public boolean finite() {
    return horizon > 0;
  }

  private int phaseAfter(int phase) {
    return finite() ? phase + 1 : 0;
  }

  @Override
  public boolean observable() {
    return tables.isMdp();
  }

  @Override
  public Belief start() {
    SparseRow start = tables.start();
    Belief belief = new Belief(start.size());
    for (int i = 0; i < start.size(); i++) {
      belief.add(start.columns()[i], start.values()[i]);
    }
    return belief;
  }

  @Override
  public double[] reward(Belief belief, int action) {
    return rewards[action];
  }

  @Override
  public void outcomes(Belief belief, int action, SuccessorBeliefs into) {
    int phase = phaseAfter(belief.phase());
    if (phase == phases) {
      return;
    }
    for (int i = 0; i < belief.size(); i++) {
      SparseRow row = tables.transitions().get(tables.row(action, belief.state(i)));
      for (int j = 0; j < row.size(); j++) {
        arriving[row.columns()[j]] += belief.probability(i) * row.values()[j];
        reached.set(row.columns()[j]);
      }
    }
    for (int state = reached.nextSetBit(0); state >= 0; state = reached.nextSetBit(state + 1)) {
      SparseRow row = tables.sensing().get(tables.row(action, state));
      for (int j = 0; j < row.size(); j++) {
        double joint = arriving[state] * row.values()[j];
        if (joint > Double.MIN_NORMAL) {
          beliefAfter(row.columns()[j], phase, into).add(state, joint);
        }
      }
      arriving[state] = 0;
    }
    reached.clear();
    for (int i = 0; i < into.size(); i++) {
      opened[into.observation(i)] = null;
    }
    into.normalise();
  }

  private Belief beliefAfter(int observation, int phase, SuccessorBeliefs into) {
    Belief belief = opened[observation];
    if (belief == null) {
      belief = into.open(observation, phase);
      opened[observation] = belief;
    }
    return belief;
  }

  @Override
  public double[] expect(int phase, int action, Continuation future) {
    double[] onArrival = new double[states];
    int next = phaseAfter(phase);
    if (next == phases) {
      return onArrival;
    }
    for (int state = 0; state < onArrival.length; state++) {
      SparseRow row = tables.sensing().get(tables.row(action, state));
      for (int j = 0; j < row.size(); j++) {
        onArrival[state] += row.values()[j] * future.after(row.columns()[j], next)[state];
      }
    }
    double[] values = new double[onArrival.length];
    for (int state = 0; state < values.length; state++) {
      SparseRow row = tables.transitions().get(tables.row(action, state));
      for (int j = 0; j < row.size(); j++) {
        values[state] += row.values()[j] * onArrival[row.columns()[j]];
      }
    }
    return values;
  }
}
