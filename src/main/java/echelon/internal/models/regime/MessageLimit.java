package echelon.internal.models.regime;

import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Optional;

/**
 * Limits on messages. A round is a period in which anyone sends. The state of the limits is encoded
 * in one number, the phase, which starts at 0.
 *
 * @param rounds the most rounds in each {@code horizon} periods
 * @param gap the fewest periods from one round to the next
 */
record MessageLimit(
    @Default("null") @Range(max = 1_000) Optional<Integer> rounds,
    @Default("null") @Range(min = 1, max = 1_000) Optional<Integer> horizon,
    @Default("1") @Range(min = 1, max = 1_000) int gap) {
  MessageLimit {
    if (rounds.isPresent() != horizon.isPresent()) {
      throw new InvalidFieldException(
          rounds.isPresent() ? "rounds" : "horizon",
          "is not enough alone; give both, as in {\"rounds\": 2, \"horizon\": 10}");
    }
  }

  private int window() {
    return horizon.isPresent() ? horizon.get() : 1;
  }

  /** The rounds allowed in a window. No limit is treated as one round in a one-period window. */
  private int budget() {
    return rounds.isPresent() ? Math.min(rounds.get(), window()) : 1;
  }

  private int counts() {
    return Math.min(budget() + 1, window());
  }

  int phases() {
    return window() * counts() * gap;
  }

  int roundsLeft(int phase) {
    return budget() - phase / gap % counts();
  }

  int periodsLeft(int phase) {
    return window() - phase / gap / counts();
  }

  boolean allows(int phase) {
    return phase % gap == 0 && roundsLeft(phase) > 0;
  }

  int next(int phase, boolean talked) {
    int wait = talked ? gap - 1 : Math.max(0, phase % gap - 1);
    if (periodsLeft(phase) == 1) {
      return wait;
    }
    int used = Math.min(counts() - 1, phase / gap % counts() + (talked ? 1 : 0));
    return ((window() - periodsLeft(phase) + 1) * counts() + used) * gap + wait;
  }
}
