package echelon.internal.pomdp.file;

import java.util.List;

/** An action and a state, or an end state and an observation. Either may be a wildcard. */
record Cell(int first, int second) {
  static final Cell ALL = new Cell(Dimension.ANY, Dimension.ANY);

  /** This cell and the wildcard patterns that match it. */
  List<Cell> patterns() {
    return List.of(this, new Cell(first, Dimension.ANY), new Cell(Dimension.ANY, second), ALL);
  }
}
