package echelon.internal.pomdp;

import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the discounted value of alpha vectors played as a policy. Each step counts the reward
 * expected under the belief, which has the true mean and less noise.
 */
public final class PolicySimulation {
  /** An episode stops once the discount factor falls to this; the vectors estimate the rest. */
  private static final double NEGLIGIBLE = 1e-5;

  private PolicySimulation() {}

  public static int steps(double discount) {
    return (int) Math.max(1, Math.ceil(Math.log(NEGLIGIBLE) / Math.log(discount)));
  }

  /** Each episode's discounted reward. Stops at the deadline, but plays at least two episodes. */
  public static double[] play(
      Pomdp model, List<List<AlphaVector>> vectors, int episodes, long seed, Deadline deadline) {
    List<AlphaSet> policy = vectors.stream().map(AlphaSet::new).toList();
    SuccessorBeliefs outcomes = new SuccessorBeliefs();
    SuccessorBeliefs starts = new SuccessorBeliefs().atStart(model);
    double[] totals = new double[episodes];
    // The vectors of a last period are its rewards.
    int steps = model.finite() ? model.phases - 1 : steps(model.discount);
    for (int episode = 0; episode < episodes; episode++) {
      if (episode >= 2 && deadline.passed()) {
        return Arrays.copyOf(totals, episode);
      }
      RandomStream random = new RandomStream(RandomStream.derive(seed, episode));
      Belief belief = starts.belief(starts.size() == 1 ? 0 : starts.pick(random.nextDouble()));
      double weight = 1;
      for (int step = 0; step < steps; step++) {
        int action = policy.get(belief.phase()).best(belief).action();
        totals[episode] += weight * belief.expect(model.reward(belief, action));
        weight *= model.discount;
        outcomes.of(model, belief, action);
        belief = outcomes.belief(outcomes.pick(random.nextDouble())).copy();
      }
      totals[episode] += weight * policy.get(belief.phase()).value(belief);
    }
    return totals;
  }
}
