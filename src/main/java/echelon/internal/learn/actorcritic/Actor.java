package echelon.internal.learn.actorcritic;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.internal.learn.ActorCriticSettings;
import echelon.internal.learn.EntropySettings;
import echelon.internal.learn.MlpSettings;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/** A stochastic policy network with a tuned temperature for each head. SAC and PPO share it. */
final class Actor {
  /** Small first outputs make the first policy the same for every observation. */
  private static final double OUTPUT_GAIN = 0.01;

  // The temperature is bounded, since its entropy target may be out of reach.
  private static final double MIN_TEMPERATURE = 1e-5;
  private static final double MAX_TEMPERATURE = 100;

  private final AgentSpec agent;
  private final InputScaling scaling;
  private final EntropySettings entropy;
  private final Mlp network;
  private final Distribution[] heads;
  private final double[] temperatures;
  private final Batch acting;
  private final Matrix gradient;
  private final RandomStream exploration;

  Actor(Task task, ActorCriticSettings learner, int maxRows, long seed) {
    MlpSettings settings = learner.network();
    agent = task.agent();
    scaling = task.scaling();
    entropy = learner.entropy();
    heads = new Distribution[agent.actions().size()];
    int outputs = 0;
    for (int head = 0; head < heads.length; head++) {
      ActionHead action = agent.actions().get(head);
      if (task.calibration().isPresent() && settings.orders().namesNumber(action)) {
        heads[head] =
            new LogisticDistribution(
                agent, head, outputs, maxRows, task.calibration().get(), learner.orderNoise());
      } else if (settings.orders().stockInput(agent, action).isEmpty()) {
        heads[head] = new ChoiceDistribution(action, outputs, maxRows);
      } else {
        heads[head] = new LevelDistribution(agent, head, outputs, maxRows);
      }
      outputs += heads[head].outputs();
    }
    int inputs = agent.observations().size();
    network =
        settings.create(inputs, outputs, OUTPUT_GAIN, RandomStream.derive(seed, "actor"), maxRows);
    temperatures = new double[heads.length];
    Arrays.fill(temperatures, entropy.initialTemperature());
    acting = new Batch(agent, maxRows);
    gradient = new Matrix(maxRows, outputs);
    exploration = new RandomStream(RandomStream.derive(seed, "exploration"));
  }

  /** Each head's distribution for the rows of {@code batch}, valid until the next call. */
  Distribution[] distributions(Batch batch, int rows) {
    Matrix outputs = network.forward(batch.inputs, rows);
    for (Distribution head : heads) {
      head.set(outputs, batch, rows);
    }
    return heads;
  }

  /**
   * Samples an action for each observation, and notes both in {@code data} from row {@code first}
   * on, wrapping around at {@code capacity}. Returns the distributions that were sampled.
   */
  Distribution[] explore(
      float[][] observations,
      int count,
      int[][] actions,
      Experience data,
      int first,
      int capacity) {
    for (int i = 0; i < count; i++) {
      data.before.set((first + i) % capacity, observations[i]);
      data.before.load((first + i) % capacity, acting, i);
    }
    distributions(acting, count);
    for (int i = 0; i < count; i++) {
      for (int head = 0; head < heads.length; head++) {
        actions[i][head] = heads[head].sample(i, exploration);
      }
      data.setAction((first + i) % capacity, actions[i]);
    }
    return heads;
  }

  float temperature(int head) {
    return (float) temperatures[head];
  }

  /** The mean entropy of the last batch, summed over the heads. */
  double entropy(int rows) {
    double sum = 0;
    for (Distribution head : heads) {
      sum += head.meanEntropy(rows);
    }
    return sum;
  }

  /** One step down the loss that was built up in the distributions, and one of the temperatures. */
  void descend(int rows, double learningRate, double progress) {
    for (int head = 0; head < heads.length; head++) {
      heads[head].descend(gradient, rows, learningRate, progress);
      double shortfall = heads[head].entropyShortfall(entropy, progress, rows);
      double tuned =
          temperatures[head]
              * Math.exp(entropy.tuningRate() * Math.max(-1, Math.min(shortfall, 1)));
      temperatures[head] = Math.max(MIN_TEMPERATURE, Math.min(tuned, MAX_TEMPERATURE));
    }
    network.backward(gradient);
    network.step(learningRate);
  }

  /** The policy that always takes the likeliest action. */
  TrainedPolicy policy() {
    Weights weights = network.weights();
    for (Distribution head : heads) {
      weights = head.deploy(weights);
    }
    return TrainedPolicy.of(
        agent, Arrays.stream(heads).map(Distribution::head).toList(), scaling.foldInto(weights));
  }

  void sync(StateStream stream) throws IOException {
    network.sync(stream);
    exploration.sync(stream);
    stream.sync(temperatures);
    for (Distribution head : heads) {
      head.sync(stream);
    }
  }
}
