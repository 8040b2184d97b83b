package echelon.internal.json;

/** Where a value came from: a file's line, or a {@link Change} that may have been typed. */
record Place(String text, boolean typed) {}
