package echelon.internal.study;

/** Some of a study's work could not be done. The message is all that a user needs. */
public final class RunFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public RunFailedException(String message) {
    super(message);
  }
}
