package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.nn.Matrix;

/** Observations gathered for one pass through a network. */
final class Batch {
  final Matrix inputs;
  private final float[][] stocks;

  Batch(AgentSpec agent, int rows) {
    inputs = new Matrix(rows, agent.observations().size());
    stocks = new float[agent.actions().size()][rows];
  }

  /** Each row's {@link Observations#stock}. */
  float[] stocks(int head) {
    return stocks[head];
  }
}
