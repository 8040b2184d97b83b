package echelon.internal.lanes;

/**
 * A step of a {@link LaneProgram} that is no plain arithmetic on rows, such as a random draw. It is
 * a class and no lambda, so that each has a name and can be given a reverse pass of its own.
 */
public abstract class LaneOperation {
  protected abstract void run(Lanes lanes, int period);
}
