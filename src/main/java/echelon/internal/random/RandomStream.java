package echelon.internal.random;

import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.random.RandomGenerator;

/**
 * Steele, Lea and Flood's SplitMix64. Library generators must be built anew to be reseeded, which
 * would allocate in every episode; this one's whole state is a single settable number.
 */
public final class RandomStream implements RandomGenerator {
  private static final long GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  public RandomStream(long seed) {
    reseed(seed);
  }

  /** The seed of the {@code index}th independent stream under {@code seed}. */
  public static long derive(long seed, long index) {
    return mix(mix(seed + GAMMA) + GAMMA * (index + 1));
  }

  /** The seed of the stream that serves {@code purpose} under {@code seed}. */
  public static long derive(long seed, String purpose) {
    return derive(seed, ~(long) purpose.hashCode());
  }

  public void reseed(long seed) {
    state = seed;
  }

  @Override
  public long nextLong() {
    state += GAMMA;
    return mix(state);
  }

  private static long mix(long bits) {
    long z = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** One draw and no division, at a bias below 2^-32 times the bound. */
  @Override
  public int nextInt(int bound) {
    return (int) (((nextLong() >>> 32) * bound) >>> 32);
  }

  public void sync(StateStream stream) throws IOException {
    state = stream.sync(state);
  }
}
