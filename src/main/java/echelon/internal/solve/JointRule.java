package echelon.internal.solve;

/** The joint action for each period and state of a {@link FiniteModel}. */
@FunctionalInterface
public interface JointRule {
  int action(int period, int state);
}
