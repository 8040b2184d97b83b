package echelon.internal.models.regime;

/** Send if demand is above {@code threshold}, or if it is not. */
record SendRule(boolean above, int threshold) {
  static final SendRule NEVER = new SendRule(false, -1);
  static final SendRule ALWAYS = new SendRule(true, -1);

  /** Whether the rule of this number sends, without making the rule. */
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
