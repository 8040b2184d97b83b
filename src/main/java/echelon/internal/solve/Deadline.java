package echelon.internal.solve;

/** When a solver must stop and give what it has. */
@FunctionalInterface
public interface Deadline {
  Deadline NONE = () -> false;

  boolean passed();

  static Deadline after(double seconds) {
    long start = System.nanoTime();
    return () -> System.nanoTime() - start > seconds * 1e9;
  }
}
