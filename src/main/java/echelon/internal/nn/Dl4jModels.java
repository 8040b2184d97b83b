package echelon.internal.nn;

import echelon.core.BadInputException;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.WorkspaceMode;
import org.deeplearning4j.nn.conf.layers.DenseLayer;
import org.deeplearning4j.nn.conf.layers.FeedForwardLayer;
import org.deeplearning4j.nn.conf.layers.OutputLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.nd4j.linalg.activations.IActivation;
import org.nd4j.linalg.activations.impl.ActivationIdentity;
import org.nd4j.linalg.activations.impl.ActivationReLU;
import org.nd4j.linalg.activations.impl.ActivationTanH;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.lossfunctions.LossFunctions.LossFunction;

/**
 * Defines our networks as Deeplearning4j models. Using this class starts ND4J, which takes a
 * second.
 */
public final class Dl4jModels {
  private Dl4jModels() {}

  /** A model without a loss layer, for prediction or for gradients that the caller supplies. */
  static MultiLayerNetwork plain(Weights weights) {
    return build(weights, 1, false);
  }

  /** A model that fits targets by least squares with Adam, as RL4J needs. */
  public static MultiLayerNetwork regression(Weights weights, double learningRate) {
    return build(weights, learningRate, true);
  }

  /** The parameters of a model built here. */
  public static Weights weightsOf(MultiLayerNetwork model, Architecture architecture) {
    return new Weights(architecture, model.params().toFloatVector());
  }

  /** Starts ND4J, or explains how to fix a missing library. Its start-up is not thread-safe. */
  public static synchronized void start() {
    try {
      // Learners run side by side, and a fixed thread count keeps results reproducible.
      Nd4j.getEnvironment().setMaxThreads(1);
      Nd4j.getEnvironment().setMaxMasterThreads(1);
      Nd4j.factory().blas().setMaxThreads(1);
    } catch (LinkageError e) {
      throw new BadInputException(
          "dqn and the dl4j backend need ND4J's native library, which does not load on "
              + System.getProperty("os.name")
              + " "
              + System.getProperty("os.arch")
              + "; use es, sac or ppo, or build Echelon for this machine (docs/install.md)",
          e);
    }
  }

  private static MultiLayerNetwork build(Weights weights, double learningRate, boolean withLoss) {
    start();
    Architecture architecture = weights.architecture();
    NeuralNetConfiguration.ListBuilder layers =
        new NeuralNetConfiguration.Builder()
            .seed(0)
            .dataType(DataType.FLOAT)
            .miniBatch(withLoss)
            .trainingWorkspaceMode(WorkspaceMode.NONE)
            .inferenceWorkspaceMode(WorkspaceMode.NONE)
            .updater(new Adam(learningRate, Mlp.BETA1, Mlp.BETA2, Mlp.EPSILON))
            .list();
    for (int layer = 0; layer < architecture.layers(); layer++) {
      boolean last = layer == architecture.layers() - 1;
      FeedForwardLayer.Builder<?> builder =
          last && withLoss ? new OutputLayer.Builder(LossFunction.L2) : new DenseLayer.Builder();
      builder.nIn(architecture.inputsOf(layer)).nOut(architecture.outputsOf(layer));
      builder.activation(last ? new ActivationIdentity() : of(architecture.activation()));
      layers.layer(builder.build());
    }
    MultiLayerNetwork model = new MultiLayerNetwork(layers.build());
    model.init(Nd4j.create(weights.values(), 1, weights.values().length), false);
    return model;
  }

  private static IActivation of(Activation activation) {
    return switch (activation) {
      case RELU -> new ActivationReLU();
      case TANH -> new ActivationTanH();
    };
  }
}
