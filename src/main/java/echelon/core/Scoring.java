package echelon.core;

import java.util.Locale;

/**
 * How a model is scored: the sum of {@link Step#scores()} after the {@link #warmUp}, times the
 * {@link #weight}, as {@link #shown}.
 *
 * @param periods the most periods that one episode lasts
 */
public record Scoring(Measure measure, Per per, int periods) {
  public Scoring {
    if (periods < 1) {
      throw new IllegalArgumentException("an episode must last at least one period");
    }
  }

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

  /** Such as "cost per period". */
  public String describe() {
    return (per == Per.DISCOUNTED ? "discounted " + measure : measure + " per " + per)
        .toLowerCase(Locale.ROOT);
  }
}
