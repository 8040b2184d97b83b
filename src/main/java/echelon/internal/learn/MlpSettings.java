package echelon.internal.learn;

import echelon.internal.learn.policy.Orders;
import echelon.internal.nn.Activation;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Backend;
import echelon.internal.nn.Dl4jModels;
import echelon.internal.nn.Mlp;
import echelon.internal.nn.Weights;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.List;

/**
 * The shape of a learner's networks.
 *
 * @param hidden the width of each hidden layer
 * @param orders how the outputs stand for an order
 */
public record MlpSettings(
    @Default("[32, 32]") @Range(min = 1, max = 2048) List<Integer> hidden,
    @Default("relu") Activation activation,
    @Default("order-up-to") Orders orders,
    @Default("fused") Backend backend) {
  public MlpSettings {
    requireFewLayers(hidden);
  }

  /** Refuses a backend that this machine cannot run. */
  void requireBackend() {
    if (backend == Backend.DL4J) {
      Dl4jModels.start();
    }
  }

  static void requireFewLayers(List<Integer> hidden) {
    if (hidden.size() > Architecture.MAX_HIDDEN_LAYERS) {
      throw new InvalidFieldException(
          "hidden", "must have at most " + Architecture.MAX_HIDDEN_LAYERS + " layers");
    }
  }

  /** A network of this shape with random weights, which depend on the seed alone. */
  public Mlp create(int inputs, int outputs, double outputGain, long seed, int maxRows) {
    Architecture architecture = new Architecture(inputs, hidden, outputs, activation);
    return backend.create(Weights.random(architecture, outputGain, seed), maxRows);
  }
}
