package echelon.internal.models;

/** What each agent is trained on. Scores are always its own. */
public enum Incentive {
  OWN,
  TEAM
}
