package echelon.internal.models;

/**
 * What a model's scoreboard measures.
 *
 * @param periods the most periods that one scored episode lasts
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
    DISCOUNTED
  }

  /** A reward as users see it. */
  public double shown(double reward) {
    return measure == Measure.COST ? 0 - reward : reward;
  }

  /** {@code wanted} episodes, or fewer if they would last more than {@code days} together. */
  public int episodesWithin(int wanted, int days) {
    return Math.max(2, Math.min(wanted, days / periods));
  }
}
