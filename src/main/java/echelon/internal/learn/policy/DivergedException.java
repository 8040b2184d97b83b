package echelon.internal.learn.policy;

/** A learner's numbers have left the range of floats, so that training cannot go on. */
public final class DivergedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public DivergedException(String message) {
    super(message);
  }
}
