package echelon.internal.models.regime;

/** Sends demands over the threshold if {@code above}, and otherwise those at or below it. */
record SendRule(boolean above, int threshold) {
  static final SendRule NEVER = new SendRule(false, -1);
  static final SendRule ALWAYS = new SendRule(true, -1);

  /** Whether the rule with this {@link #code} sends a demand. Allocates nothing. */
  static boolean sends(int code, int demand) {
    return code < 2 ? code == 1 : (demand >= code / 2) == (code % 2 == 0);
  }

  /** Rules are numbered never, always, above 0, at most 0, above 1 and so on. */
  int code() {
    return threshold < 0 ? (above ? 1 : 0) : 2 * threshold + (above ? 2 : 3);
  }

  boolean sends(int demand) {
    return sends(code(), demand);
  }

  String describe() {
    if (threshold < 0) {
      return above ? "all send" : "silence";
    }
    return "send if demand " + (above ? "> " : "<= ") + threshold;
  }
}
