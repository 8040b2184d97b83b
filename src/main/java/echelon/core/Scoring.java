package echelon.core;

import java.util.Locale;

/**
 * How a model is scored: the sum of {@link Step#scores()} after the {@link #warmUp}, times the
 * {@link #weight}, as {@link #shown}.
 *
 * @param periods the most periods that one episode lasts
 * @param warmUp the first periods of an episode, which a long-run average leaves out because the
 *     chain starts empty
 */
public record Scoring(Measure measure, Per per, int periods, int warmUp) {
  public Scoring {
    if (periods < 1) {
      throw new IllegalArgumentException("an episode must last at least one period");
    }
    if (warmUp < 0 || warmUp >= periods) {
      throw new IllegalArgumentException("the warm-up must leave a period to score");
    }
  }

  /** With a warm-up of a fifth of the periods for a long-run average, and else with none. */
  public Scoring(Measure measure, Per per, int periods) {
    this(measure, per, periods, per == Per.PERIOD ? periods / 5 : 0);
  }

  /** Whether more is better. Scores are rewards inside; costs are shown negated. */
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

  /** What each period after the warm-up counts for in an episode's score. */
  public double weight() {
    return per == Per.PERIOD ? 1.0 / (periods - warmUp()) : 1;
  }

  /** A reward as users see it. */
  public double shown(double reward) {
    return measure == Measure.COST ? 0 - reward : reward;
  }

  /** Such as "cost per period". */
  public String describe() {
    return (per == Per.DISCOUNTED ? "discounted " + measure : measure + " per " + per)
        .toLowerCase(Locale.ROOT);
  }
}
