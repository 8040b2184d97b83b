package echelon.internal.nn;

import com.google.gson.JsonParser;
import echelon.internal.json.Node;
import java.util.StringJoiner;

/**
 * The configuration.json of the model that {@link Dl4jModels#plain} builds. DL4J cannot write it
 * without ND4J's native library, which training does not otherwise need.
 */
@SuppressWarnings("InlineFormatString") // Too long to read in place.
final class Dl4jConfiguration {
  private static final String NETWORK =
      """
      {"backpropType": "Standard", "cacheMode": "NONE", "dataType": "FLOAT", "inputPreProcessors": {},
      "inferenceWorkspaceMode": "NONE", "trainingWorkspaceMode": "NONE", "validateOutputLayerConfig": true,
      "confs": [%s]}
      """;
  private static final String LAYER =
      """
      {"cacheMode": "NONE", "dataType": "FLOAT", "maxNumLineSearchIterations": 5, "miniBatch": false, "minimize": true,
      "optimizationAlgo": "STOCHASTIC_GRADIENT_DESCENT", "seed": 0, "variables": ["W", "b"],
      "layer": {"@class": "org.deeplearning4j.nn.conf.layers.DenseLayer", "layerName": "layer%s", "nin": %s, "nout": %s,
      "activationFn": {"@class": "org.nd4j.linalg.activations.impl.Activation%s"},
      "weightInitFn": {"@class": "org.deeplearning4j.nn.weights.WeightInitXavier"},
      "iupdater": {"@class": "org.nd4j.linalg.learning.config.Adam", "learningRate": 1.0,
      "beta1": 0.9, "beta2": 0.999, "epsilon": 1e-8},
      "hasBias": true, "biasInit": 0.0, "gainInit": 1.0, "regularization": [], "regularizationBias": [],
      "gradientNormalization": "None", "gradientNormalizationThreshold": 1.0}}
      """;

  private Dl4jConfiguration() {}

  static String of(Architecture architecture) {
    String hidden =
        switch (architecture.activation()) {
          case RELU -> "ReLU";
          case TANH -> "TanH";
        };
    StringJoiner layers = new StringJoiner(",");
    for (int layer = 0; layer < architecture.layers(); layer++) {
      layers.add(
          LAYER.formatted(
              layer,
              architecture.inputsOf(layer),
              architecture.outputsOf(layer),
              layer == architecture.layers() - 1 ? "Identity" : hidden));
    }
    return Node.print(JsonParser.parseString(NETWORK.formatted(layers)));
  }
}
