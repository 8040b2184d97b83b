package echelon.internal.play;

import echelon.internal.io.Names;
import echelon.internal.solve.Interval;

/**
 * What a model's scoreboard measures.
 *
 * @param periods the most periods that one episode lasts
 */
public record Scoring(Measure measure, Per per, int periods) {
  /** Whether more is better. Scores are rewards inside; costs are shown with the sign turned. */
  public enum Measure {
    REWARD,
    COST
  }

  /** What a figure is summed over. */
  public enum Per {
    EPISODE,
    PERIOD,
    /** An episode whose scores the environment discounts. */
    DISCOUNTED
  }

  /** The first periods of an episode, which a long-run average leaves out as it starts empty. */
  public int warmUp() {
    return per == Per.PERIOD ? periods / 5 : 0;
  }

  /** What each period after the warm-up counts for in an episode's score. */
  public double weight() {
    return per == Per.PERIOD ? 1.0 / (periods - warmUp()) : 1;
  }

  /** A reward as users see it. */
  public double shown(double reward) {
    return measure == Measure.COST ? 0 - reward : reward;
  }

  /** The bounds on a reward as users see them. */
  public Interval shown(Interval reward) {
    return measure == Measure.COST ? reward.negated() : reward;
  }

  /** What users call a limit on rewards, in JSON and in studies. */
  public String boundKey() {
    return measure == Measure.COST ? "lowerBound" : "upperBound";
  }

  /** Such as "cost per period". */
  public String describe() {
    return per == Per.DISCOUNTED
        ? "discounted " + Names.of(measure)
        : Names.of(measure) + " per " + Names.of(per);
  }

  /** A whole episode's reward, any warm-up included, as users see it. */
  public double shownEpisode(double reward) {
    return shown(per == Per.PERIOD ? reward / periods : reward);
  }

  /** {@code wanted} episodes, or fewer if they would last more than {@code days} together. */
  public int episodesWithin(int wanted, int days) {
    return Math.max(2, Math.min(wanted, days / periods));
  }
}
