package echelon.internal.io;

/** Thrown by a record's constructor; {@link RecordReader} adds the file and line. */
public final class InvalidFieldException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;

  /** The {@code problem} continues a sentence that starts with the field's name. */
  public InvalidFieldException(String field, String problem) {
    super(problem);
    this.field = field;
  }

  String field() {
    return field;
  }
}
