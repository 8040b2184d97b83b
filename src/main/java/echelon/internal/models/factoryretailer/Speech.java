package echelon.internal.models.factoryretailer;

/** The kind of message that the factory sent. Any action above {@code TRUTH}'s code is a lie. */
enum Speech {
  SILENT,
  TRUTH,
  LIE;

  /** The action for this kind. Under strategic sharing, {@code LIE.code() + n} reports stock n. */
  int code() {
    return switch (this) {
      case SILENT -> 0;
      case TRUTH -> 1;
      case LIE -> 2;
    };
  }
}
