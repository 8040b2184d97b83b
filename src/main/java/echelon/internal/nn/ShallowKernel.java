package echelon.internal.nn;

/** A fast forward pass for one hidden layer. Only the SIMD kernels implement it. */
interface ShallowKernel {
  /** The number of hidden units that are computed together. */
  int TILE = 4;

  /**
   * Runs a network with one ReLU layer on {@link Matrix#LANES} inputs, which {@code in} holds
   * feature by feature from {@code from} to {@code end}. For each {@link #TILE} of units, {@code
   * weights} lists the weights of each input, the units' biases, and then each output's weights and
   * bias. {@code zeros} must be as long as {@code out}.
   */
  void shallow(float[] weights, float[] in, int from, int end, float[] zeros, float[] out);

  /** How many partial sums {@link #shallowBackward} keeps of each weight's gradient. */
  int PARTS = Matrix.LANES / 2;

  /**
   * Backpropagates through the same network, for the inputs that fill {@code in}. Adds their
   * adjoints to {@code inAdjoints}, and the gradient of weight {@code i} to the {@link #PARTS}
   * entries of {@code gradient} from {@code i * PARTS} on.
   */
  void shallowBackward(
      float[] weights, float[] in, float[] outAdjoints, float[] inAdjoints, float[] gradient);
}
