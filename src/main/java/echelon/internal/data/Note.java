package echelon.internal.data;

/** A sentence that is printed below a result. */
public record Note(Kind kind, String text) {
  /** Why it is there. */
  public enum Kind {
    /** It only says what was read, so a long report may leave it out. */
    DESCRIPTION,
    /** Something may be wrong. */
    WARNING
  }

  /** From a clause without a full stop. */
  public static Note warning(String clause) {
    return new Note(Kind.WARNING, "Warning: " + clause + (clause.endsWith("?") ? "" : "."));
  }
}
