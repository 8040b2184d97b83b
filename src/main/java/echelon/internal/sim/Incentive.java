package echelon.internal.sim;

import echelon.core.Step;
import echelon.internal.solve.Sums;

/** Whether an agent is trained on its own score or the team's. Reported scores are its own. */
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
