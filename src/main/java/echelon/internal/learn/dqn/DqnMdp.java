package echelon.internal.learn.dqn;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Step;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.Orders;
import echelon.rl4j.SeatMdp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.deeplearning4j.gym.StepReply;
import org.deeplearning4j.rl4j.mdp.MDP;
import org.deeplearning4j.rl4j.space.Box;
import org.deeplearning4j.rl4j.space.DiscreteSpace;
import org.deeplearning4j.rl4j.space.ObservationSpace;
import org.nd4j.linalg.factory.Nd4j;

/** An agent's MDP as DQN's network meets it: scaled observations in, an output per answer. */
final class DqnMdp implements MDP<Box, Integer, DiscreteSpace> {
  private static final int MAX_OUTPUTS = 100_000;

  private final SeatMdp mdp;
  private final InputScaling scaling;
  private final List<Head> heads = new ArrayList<>();
  private final DiscreteSpace answers;
  private final float[] observation;
  private final Consumer<Step> watcher;
  private final BooleanSupplier outOfDays;

  DqnMdp(
      SeatMdp mdp,
      AgentSpec agent,
      Orders orders,
      long seed,
      Consumer<Step> watcher,
      BooleanSupplier outOfDays) {
    this.mdp = mdp;
    this.watcher = watcher;
    this.outOfDays = outOfDays;
    scaling = new InputScaling(agent);
    observation = new float[agent.observations().size()];
    // Levels run to twice the largest order: each further one would be another output to explore.
    ToIntFunction<ActionHead> outputs =
        head ->
            orders.stockInput(agent, head).isPresent() ? 2 * head.choices() - 1 : head.choices();
    int[] sizes = agent.actions().stream().mapToInt(outputs).toArray();
    double combinations = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (combinations > MAX_OUTPUTS) {
      throw new BadInputException(
          agent.name() + " has too many combinations of actions for dqn; use sac or ppo");
    }
    int divisor = (int) combinations;
    for (int head = 0; head < sizes.length; head++) {
      ActionHead action = agent.actions().get(head);
      divisor /= sizes[head];
      Head.Readout digit = new Head.Largest(0, (int) combinations, divisor, sizes[head]);
      heads.add(new Head(action.name(), action.choices(), digit, orders.stockInput(agent, action)));
    }
    answers =
        new DiscreteSpace((int) combinations, Nd4j.getRandomFactory().getNewRandomInstance(seed));
  }

  List<Head> heads() {
    return List.copyOf(heads);
  }

  @Override
  public ObservationSpace<Box> getObservationSpace() {
    return mdp.getObservationSpace();
  }

  @Override
  public DiscreteSpace getActionSpace() {
    return answers;
  }

  @Override
  public Box reset() {
    return scale(mdp.reset());
  }

  @Override
  public StepReply<Box> step(Integer answer) {
    int action = 0;
    for (Head head : heads) {
      int digit = ((Head.Largest) head.readout()).digit(answer);
      action = action * head.choices() + head.action(digit, head.stock(observation));
    }
    StepReply<Box> reply = mdp.step(action);
    Step step = (Step) reply.getInfo();
    watcher.accept(step);
    // RL4J stops an episode by isDone, and bootstraps by the reply.
    return new StepReply<>(
        scale(reply.getObservation()), reply.getReward(), step.terminated(), step);
  }

  private Box scale(Box raw) {
    double[] values = raw.toArray();
    for (int i = 0; i < values.length; i++) {
      observation[i] = (float) values[i];
    }
    float[] scaled = new float[values.length];
    scaling.apply(observation, scaled, 0);
    Arrays.setAll(values, i -> scaled[i]);
    return new Box(values);
  }

  @Override
  public boolean isDone() {
    return mdp.isDone() || outOfDays.getAsBoolean();
  }

  @Override
  public DqnMdp newInstance() {
    throw new UnsupportedOperationException("DQN plays one instance");
  }

  @Override
  public void close() {}
}
