package echelon.internal.solve;

/** Tells a solver when to stop and return what it has. */
@FunctionalInterface
public interface Deadline {
  Deadline NONE = () -> false;

  boolean passed();

  static Deadline after(double seconds) {
    long start = System.nanoTime();
    return () -> System.nanoTime() - start > seconds * 1e9;
  }
}
