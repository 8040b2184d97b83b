package echelon.internal.study;

/** Every {@code count}th run. Shard {@code count} is shard 0, so arrays may count from 0 or 1. */
public record Shard(int index, int count) {
  public static final Shard WHOLE = new Shard(0, 1);

  public boolean holds(int run) {
    return (run + 1) % count == index;
  }
}
