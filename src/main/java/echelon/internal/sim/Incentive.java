package echelon.internal.sim;

import echelon.core.Step;
import echelon.internal.solve.Sums;

/** What each agent is trained on. Scores are always its own. */
public enum Incentive {
  OWN,
  TEAM;

  /** Fills a step's rewards from its scores. */
  public void pay(Step step) {
    double total = Sums.of(step.scores());
    for (int agent = 0; agent < step.scores().length; agent++) {
      step.rewards()[agent] = this == TEAM ? total : step.scores()[agent];
    }
  }
}
