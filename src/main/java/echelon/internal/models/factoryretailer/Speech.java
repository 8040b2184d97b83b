package echelon.internal.models.factoryretailer;

/** What the factory did with its message. As an action, a choice past {@code TRUTH} is a lie. */
enum Speech {
  SILENT,
  TRUTH,
  LIE;

  /**
   * The action that picks this; under strategic sharing, {@code LIE}'s plus n says the number n.
   */
  int code() {
    return switch (this) {
      case SILENT -> 0;
      case TRUTH -> 1;
      case LIE -> 2;
    };
  }
}
