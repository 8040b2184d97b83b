package echelon.internal.nn;

import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.nn.workspace.LayerWorkspaceMgr;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** A network computed and optimised by Deeplearning4j: the reference for the fused path. */
final class Dl4jMlp implements Mlp {
  private final Architecture architecture;
  private final MultiLayerNetwork model;
  private final Matrix output;
  private int rows;
  private int steps;

  Dl4jMlp(Weights weights, int maxRows) {
    architecture = weights.architecture();
    model = Dl4jModels.plain(weights);
    model.initGradientsView();
    output = new Matrix(maxRows, architecture.outputs());
  }

  @Override
  public Matrix forward(Matrix input, int rows) {
    this.rows = rows;
    model.setInput(toNd4j(input));
    List<INDArray> activations = model.feedForward(true, false);
    float[] values = activations.get(activations.size() - 1).dup('c').data().asFloat();
    for (int row = 0; row < rows; row++) {
      output.setRow(row, values, row * output.columns());
    }
    return output;
  }

  private INDArray toNd4j(Matrix matrix) {
    int columns = matrix.columns();
    float[] packed = new float[rows * columns];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(matrix.data(), matrix.start(row), packed, row * columns, columns);
    }
    return Nd4j.create(packed, rows, columns);
  }

  @Override
  public void backward(Matrix outputGradient) {
    var gradient = model.backpropGradient(toNd4j(outputGradient), LayerWorkspaceMgr.noWorkspaces());
    model.setGradient(gradient.getFirst());
  }

  @Override
  public void step(double learningRate) {
    // The updater's own rate is 1, since Adam's step is proportional to it.
    model
        .getUpdater()
        .update(model, model.gradient(), steps++, 0, rows, LayerWorkspaceMgr.noWorkspaces());
    INDArray parameters = model.params();
    parameters.subi(model.getFlattenedGradients().reshape(parameters.shape()).muli(learningRate));
  }

  @Override
  public void follow(Mlp source, double rate) {
    model.params().addi(((Dl4jMlp) source).model.params().sub(model.params()).muli(rate));
  }

  @Override
  public Weights weights() {
    return Dl4jModels.weightsOf(model, architecture);
  }

  @Override
  public float[] gradient() {
    return model.getFlattenedGradients().toFloatVector();
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    steps = stream.syncCount(steps, Integer.MAX_VALUE);
    for (INDArray array : List.of(model.params(), model.getUpdater().getStateViewArray())) {
      float[] values = array.toFloatVector();
      stream.sync(values, values.length);
      array.assign(Nd4j.create(values, array.shape()));
    }
  }
}
