package echelon.internal.nn;

/** The implementation of an {@link Mlp}. Both give the same results up to rounding. */
public enum Backend {
  /** Echelon's own dense kernels. */
  FUSED,
  /** A Deeplearning4j {@code MultiLayerNetwork} with its own Adam. */
  DL4J;

  /** A network that takes up to {@code maxRows} rows at once. */
  public Mlp create(Weights weights, int maxRows) {
    return switch (this) {
      case FUSED -> new FusedMlp(weights, maxRows, Kernels.best());
      case DL4J -> new Dl4jMlp(weights, maxRows);
    };
  }
}
