package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.internal.io.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.RealVector;

/**
 * Scales rewards, and credits changes in stock at what the stock is worth. Both are fitted once, to
 * the agent's own first experience.
 *
 * <p>A firm pays for goods before it sells them, so discounting acts as interest on stock, at a
 * rate that dwarfs a small holding cost. Booking stock at cost removes that bias. The credits
 * cancel over an episode, so they leave the best undiscounted policy as it is (Ng, Harada and
 * Russell, "Policy invariance under reward transformations").
 *
 * <p>A unit's worth is what the agent gains by having it rather than ordering it, read from a
 * linear regression of the reward. If the regression leaves more than a trace unexplained, the
 * estimate could do more harm than good, and stock is not credited.
 */
final class RewardShaper {
  private static final double MAX_UNEXPLAINED = 1e-3;
  private static final double RIDGE = 1e-9;
  private static final int ROWS_PER_REGRESSOR = 10;

  private final AgentSpec agent;
  private final boolean creditStock;
  private final double[] worth;
  private double scale;

  RewardShaper(AgentSpec agent, boolean creditStock) {
    this.agent = agent;
    this.creditStock = creditStock;
    worth = new double[agent.actions().size()];
  }

  /** The reward to learn from. */
  float reward(Transitions data, int row) {
    double reward = data.reward(row);
    for (int head = 0; head < worth.length; head++) {
      reward +=
          worth[head]
              * (data.goesOn(row) * data.after().stock(row, head) - data.before().stock(row, head));
    }
    return (float) (reward * scale);
  }

  double worth(int head) {
    return worth[head];
  }

  /** Fits to the first {@code rows} rows, unless that has been done. */
  void fitOnce(Transitions data, int rows) {
    if (scale > 0) {
      return;
    }
    double size =
        IntStream.range(0, rows).mapToDouble(row -> Math.abs(data.reward(row))).sum() / rows;
    scale = size > 0 ? 1 / size : 1;
    if (creditStock && rows >= ROWS_PER_REGRESSOR * regressors(data, 0).getDimension()) {
      fitWorth(data, rows);
    }
  }

  private void fitWorth(Transitions data, int rows) {
    double[][] table =
        IntStream.range(0, rows)
            .mapToObj(row -> regressors(data, row).toArray())
            .toArray(double[][]::new);
    RealVector rewards =
        new ArrayRealVector(IntStream.range(0, rows).mapToDouble(data::reward).toArray());
    var x = new Array2DRowRealMatrix(table, false);
    var normal = x.transposeMultiply(x);
    // Stock balances make the regressors collinear, though not the difference that is read below.
    for (int i = 0; i < normal.getRowDimension(); i++) {
      normal.addToEntry(i, i, RIDGE * (normal.getEntry(i, i) + rows));
    }
    RealVector slopes = new LUDecomposition(normal, 0).getSolver().solve(x.preMultiply(rewards));
    double unexplained = x.operate(slopes).getDistance(rewards);
    double spread = rewards.mapSubtract(Arrays.stream(rewards.toArray()).sum() / rows).getNorm();
    if (unexplained * unexplained < MAX_UNEXPLAINED * spread * spread) {
      for (int head = 0; head < worth.length; head++) {
        boolean order = agent.actions().get(head).stock().isPresent();
        worth[head] = order ? slopes.getEntry(3 * head) - slopes.getEntry(3 * head + 1) : 0;
      }
    }
  }

  /**
   * For each head its stock, its action and whether that is above 0; the next observation; and 1.
   */
  private RealVector regressors(Transitions data, int row) {
    DoubleStream.Builder values = DoubleStream.builder();
    for (int head = 0; head < worth.length; head++) {
      int action = data.action(row, head);
      values.add(data.before().stock(row, head)).add(action).add(Integer.signum(action));
    }
    for (int entry = 0; entry < agent.observations().size(); entry++) {
      values.add(data.after().input(row, entry));
    }
    return new ArrayRealVector(values.add(1).build().toArray(), false);
  }

  void sync(StateStream stream) throws IOException {
    scale = stream.sync(scale);
    stream.sync(worth);
  }
}
