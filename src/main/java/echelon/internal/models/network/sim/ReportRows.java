package echelon.internal.models.network.sim;

import echelon.core.Feature;

/** The rows of a {@link Layout} that hold one report. */
public final class ReportRows {
  /** A learner that scores every bias needs an output for each. */
  private static final int MAX_BIAS = 40_000;

  /**
   * The receivers' rows, in their order. If the sender chooses, the next row says whether it spoke.
   */
  public int[] heard = new int[0];

  int figure;

  /** The latest message: what was true, whether anything was said, what, and how far off. */
  public int truth;

  public int spoke;
  public int said;
  int error;

  /** The sender's actions, if it chooses. */
  int message = Layout.NONE;

  int bias = Layout.NONE;

  /**
   * The oldest of the messages that are on their way, and if the sender chooses, of its {@link
   * #spoke}.
   */
  int queue;

  int spokeQueue;

  Feature range = new Feature("", 0, 0);

  int mostBias() {
    return (int) Math.min(MAX_BIAS, range.max() - range.min());
  }
}
