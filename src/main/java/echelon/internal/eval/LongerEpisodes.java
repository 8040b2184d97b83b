package echelon.internal.eval;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.io.Names;
import echelon.internal.play.Batchable;
import echelon.internal.play.Estimate;
import echelon.internal.random.RandomStream;
import java.util.Optional;

/**
 * Checks that trained policies score the same in far longer episodes. They were trained on episodes
 * of one length, and may have learned to use up their opening stock, or to let an error grow
 * slowly.
 */
final class LongerEpisodes {
  /** The check plays this share of the scoreboard's periods. */
  private static final double SHARE = 0.5;

  private static final int FEWEST_EPISODES = 4;

  /** A difference below this share of the cost gets no warning. */
  private static final double CLEAR = 0.02;

  private LongerEpisodes() {}

  static Optional<String> warning(Evaluation board, JointPolicy learned) {
    Optional<Environment> longer =
        !learned.sources().isEmpty() && board.scenario().newEnvironment() instanceof Batchable own
            ? own.longer()
            : Optional.empty();
    if (longer.isEmpty()) {
      return Optional.empty();
    }
    Scoring scoring = ((Batchable) longer.get()).scoring();
    int episodes =
        (int) (SHARE * board.episodes() * board.scenario().scoring().periods() / scoring.periods());
    if (episodes < FEWEST_EPISODES) {
      return Optional.empty();
    }
    long seed = RandomStream.derive(board.seed(), "longer episodes");
    Estimate there = learned.runner(longer.get(), scoring).simulate(episodes, seed).total();
    Evaluation.Row row = board.row(Evaluation.LEARNED).orElseThrow();
    Estimate here = row.estimate().orElseThrow();
    double size = Math.abs(board.controllable(row).orElse(here).mean());
    // Two margins, so that sampling error hardly ever gives a warning.
    double tolerated = Math.max(2 * Math.hypot(here.margin(), there.margin()), CLEAR * size);
    return Optional.of(
            Names.format(
                "Warning: the learned policies' score does not stand for the long run: in episodes"
                    + " of %,d periods it is %.3f +/- %.3f. Train with more periods and a longer"
                    + " warmUp.",
                scoring.periods(), scoring.shown(there.mean()), there.margin()))
        .filter(any -> Math.abs(there.mean() - here.mean()) > tolerated);
  }
}
