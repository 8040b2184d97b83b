package echelon.spi;

/** Thrown by the constructor of a settings record. Echelon adds the file and the line. */
public final class InvalidFieldException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final String field;

  /** The {@code problem} continues a sentence that starts with the field's name. */
  public InvalidFieldException(String field, String problem) {
    super(problem);
    this.field = field;
  }

  /** The dotted path of the field, from the record that refused it. */
  public String field() {
    return field;
  }
}
