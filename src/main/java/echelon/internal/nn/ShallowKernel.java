package echelon.internal.nn;

/** A fast path that only explicit SIMD has. */
interface ShallowKernel {
  /** The hidden units that are worked on together. */
  int TILE = 4;

  /**
   * A network with one layer of ReLU units on {@link Matrix#LANES} inputs, which {@code in} holds
   * feature by feature from {@code from} to {@code end}. Each {@link #TILE} of units has its
   * weights on each input in turn, its biases, and each output's weights on it and bias. The sums
   * start from {@code zeros}, which is as long as {@code out}.
   */
  void shallow(float[] weights, float[] in, int from, int end, float[] zeros, float[] out);
}
