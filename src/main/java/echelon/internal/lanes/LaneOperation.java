package echelon.internal.lanes;

import java.util.Arrays;

/** A step of a {@link LaneProgram} that is no plain arithmetic on rows, such as a random draw. */
public abstract class LaneOperation {
  protected abstract void run(Lanes lanes, int period);

  /** Tells a tape how adjoints pass back through this step. Without that it cannot be recorded. */
  protected void reverse(Tape tape) {
    throw new UnsupportedOperationException(getClass().getSimpleName() + " has no reverse pass");
  }

  /** Overwrites some rows with values that have no derivative. */
  public abstract static class Source extends LaneOperation {
    private final int[] rows;

    protected Source(int... rows) {
      this.rows = rows.clone();
    }

    @Override
    protected final void reverse(Tape tape) {
      Arrays.stream(rows).forEach(tape::discard);
    }
  }
}
