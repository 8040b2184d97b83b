package echelon.rl4j;

import echelon.core.ActionHead;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.deeplearning4j.gym.StepReply;
import org.deeplearning4j.rl4j.mdp.MDP;
import org.deeplearning4j.rl4j.space.ArrayObservationSpace;
import org.deeplearning4j.rl4j.space.Box;
import org.deeplearning4j.rl4j.space.DiscreteSpace;
import org.deeplearning4j.rl4j.space.ObservationSpace;
import org.jspecify.annotations.Nullable;
import org.nd4j.linalg.factory.Nd4j;

/**
 * One agent of an {@link Environment} as an RL4J {@link MDP}, the others played by policies.
 *
 * <p>Observations are the agent's own, unscaled. An action is the index of a combination of its
 * heads' choices, the last head changing fastest. RL4J has a single "done", so it takes a truncated
 * episode for a terminated one; each reply's info is the {@link Step}, which tells them apart.
 */
public final class SeatMdp implements MDP<Box, Integer, DiscreteSpace> {
  private final Supplier<Environment> environments;
  private final int played;
  private final IntFunction<Policy> partners;
  private final long seed;
  private final Environment environment;
  private final Map<Integer, Policy> playing = new TreeMap<>();
  private final List<ActionHead> heads;
  private final int[][] actions;
  private final DiscreteSpace actionSpace;
  private @Nullable Step step;
  private long episodes;
  private long copies;

  /**
   * Makes the MDP.
   *
   * @param environments makes an environment, once for each instance of the MDP
   * @param played the agent that RL4J plays
   * @param partners makes the policy of any other agent
   * @param seed decides the series of episodes and the action space's random actions
   */
  public SeatMdp(
      Supplier<Environment> environments, int played, IntFunction<Policy> partners, long seed) {
    this.environments = environments;
    this.played = played;
    this.partners = partners;
    this.seed = seed;
    environment = environments.get();
    heads = environment.agents().get(played).actions();
    actions = environment.newActions();
    for (int agent = 0; agent < actions.length; agent++) {
      if (agent != played) {
        playing.put(agent, partners.apply(agent));
      }
    }
    int size = heads.stream().mapToInt(ActionHead::choices).reduce(1, Math::multiplyExact);
    // ND4J takes a seed of 0 to mean the clock.
    long actionSeed = seed == 0 ? RandomStream.derive(seed, "actions") : seed;
    actionSpace = new DiscreteSpace(size, Nd4j.getRandomFactory().getNewRandomInstance(actionSeed));
  }

  @Override
  public ObservationSpace<Box> getObservationSpace() {
    return new ArrayObservationSpace<>(
        new int[] {environment.agents().get(played).observations().size()});
  }

  @Override
  public DiscreteSpace getActionSpace() {
    return actionSpace;
  }

  @Override
  public Box reset() {
    long episode = RandomStream.derive(seed, episodes++);
    playing.forEach((agent, policy) -> policy.reset(EpisodeRunner.policySeed(episode, agent)));
    step = environment.reset(episode);
    return observe(step);
  }

  @Override
  public StepReply<Box> step(Integer action) {
    Step last = step;
    if (last == null || last.done()) {
      throw new IllegalStateException("no episode is under way; call reset first");
    }
    int rest = Objects.checkIndex(action, actionSpace.getSize());
    for (int head = heads.size() - 1; head >= 0; head--) {
      actions[played][head] = rest % heads.get(head).choices();
      rest /= heads.get(head).choices();
    }
    playing.forEach(
        (agent, policy) -> policy.act(last.view(agent, policy.sight()), actions[agent]));
    Step next = environment.step(actions);
    step = next;
    return new StepReply<>(observe(next), next.rewards()[played], next.done(), next);
  }

  private Box observe(Step from) {
    float[] observation = from.observation(played);
    return new Box(
        IntStream.range(0, observation.length).mapToDouble(i -> observation[i]).toArray());
  }

  @Override
  public boolean isDone() {
    return step != null && step.done();
  }

  /** An independent MDP with episodes of its own. */
  @Override
  public synchronized SeatMdp newInstance() {
    return new SeatMdp(
        environments,
        played,
        partners,
        RandomStream.derive(RandomStream.derive(seed, "copies"), copies++));
  }

  @Override
  public void close() {}
}
