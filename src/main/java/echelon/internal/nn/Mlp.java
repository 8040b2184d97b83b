package echelon.internal.nn;

import echelon.internal.state.StateStream;
import java.io.IOException;

/** A dense network with its Adam optimiser. Not thread-safe. */
public interface Mlp {
  double BETA1 = 0.9;
  double BETA2 = 0.999;
  double EPSILON = 1e-8;

  /** The outputs for the first {@code rows} rows, valid until the next call. */
  Matrix forward(Matrix input, int rows);

  /** Finds the parameters' gradient from that of the last {@link #forward}'s outputs. */
  void backward(Matrix outputGradient);

  /** One Adam step down the gradient that {@link #backward} found. */
  void step(double learningRate);

  /** Polyak averaging: moves a share {@code rate} of the way to a network of the same shape. */
  void follow(Mlp source, double rate);

  /** A copy of the parameters. */
  Weights weights();

  /** A copy of the gradient between {@link #backward} and {@link #step}, ordered as the weights. */
  float[] gradient();

  /** Saves or restores the parameters and the optimiser. */
  void sync(StateStream stream) throws IOException;
}
