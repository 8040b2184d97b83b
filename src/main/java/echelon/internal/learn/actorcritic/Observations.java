package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.state.StateStream;
import java.io.IOException;

/** A table of observations as learners use them: scaled, with each action's stock beside. */
final class Observations {
  private final InputScaling scaling;
  private final int size;
  private final int[] stockInputs;
  private final float[] inputs;
  private final float[] stocks;

  Observations(Task task, int rows) {
    AgentSpec agent = task.agent();
    scaling = task.scaling();
    size = agent.observations().size();
    stockInputs =
        agent.actions().stream()
            .mapToInt(head -> head.stock().map(agent::indexOf).orElse(-1))
            .toArray();
    inputs = new float[Math.multiplyExact(rows, size)];
    stocks = new float[rows * stockInputs.length];
  }

  void set(int row, float[] observation) {
    scaling.apply(observation, inputs, row * size);
    for (int head = 0; head < stockInputs.length; head++) {
      stocks[row * stockInputs.length + head] =
          stockInputs[head] < 0 ? 0 : observation[stockInputs[head]];
    }
  }

  float input(int row, int entry) {
    return inputs[row * size + entry];
  }

  /** The stock that a head orders for; zero if the head is no order. */
  float stock(int row, int head) {
    return stocks[row * stockInputs.length + head];
  }

  /** Copies a row to row {@code to} of a batch. */
  void load(int row, Batch batch, int to) {
    batch.inputs.setRow(to, inputs, row * size);
    for (int head = 0; head < stockInputs.length; head++) {
      batch.stocks(head)[to] = stock(row, head);
    }
  }

  void sync(StateStream stream, int rows) throws IOException {
    stream.sync(inputs, rows * size);
    stream.sync(stocks, rows * stockInputs.length);
  }
}
