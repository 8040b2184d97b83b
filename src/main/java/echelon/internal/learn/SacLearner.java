package echelon.internal.learn;

import echelon.core.AgentSpec;
import echelon.internal.chance.RandomStream;
import echelon.internal.io.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * Soft actor-critic for discrete actions (Haarnoja et al., "Soft actor-critic algorithms and
 * applications"; Christodoulou, "Soft actor-critic for discrete action settings"). Expectations
 * over actions are exact sums.
 */
final class SacLearner implements Learner {
  /** Updates are saved up into rounds, so that handing them to another thread pays. */
  private static final int ROUND = 16;

  /** Updates between two fits of {@link Luck}. */
  private static final int LUCK_INTERVAL = 1000;

  private final SacSettings settings;
  private final int capacity;
  private final Actor actor;
  private final TwinCritics critics;
  private final Transitions buffer;
  private final ReplaySampler sampler;
  private final RewardShaper shaper;
  private final Luck luck;
  private final Diagnostics diagnostics = new Diagnostics(Diagnostics.LOSSES);
  private long days;
  private long updates;

  // The minibatch.
  private final Batch before;
  private final Batch after;
  private final int[] rows;
  private final int[][] actions;
  private final float[] weights;
  private final float[] goals;
  private final float[] errors;
  private final float[] means;
  private final float[][][] values;

  SacLearner(SacSettings settings, AgentSpec agent, int slots, long seed) {
    this.settings = settings;
    int size = settings.batchSize();
    capacity = Math.max(slots, settings.replay().capacity());
    actor = new Actor(agent, settings.network(), settings.entropy(), Math.max(size, slots), seed);
    critics = new TwinCritics(settings, agent, RandomStream.derive(seed, "critics"));
    buffer = new Transitions(agent, capacity);
    sampler =
        new ReplaySampler(settings.replay(), capacity, RandomStream.derive(seed, "minibatches"));
    shaper = new RewardShaper(agent, settings.stockCredit());
    luck = new Luck(agent);
    before = new Batch(agent, size);
    after = new Batch(agent, size);
    rows = new int[size];
    actions = new int[agent.actions().size()][size];
    weights = new float[size];
    goals = new float[size];
    errors = new float[size];
    means = new float[size];
    values =
        agent.actions().stream()
            .map(head -> new float[head.choices()][size])
            .toArray(float[][][]::new);
  }

  @Override
  public void act(float[][] observations, int count, int[][] chosen) {
    actor.explore(observations, count, chosen, buffer, (int) (days % capacity), capacity);
  }

  @Override
  public void observe(
      int slot, double reward, float[] next, boolean terminated, boolean truncated) {
    int row = (int) (days++ % capacity);
    buffer.setOutcome(row, reward, next, terminated);
    sampler.added(row);
  }

  private long owed() {
    return (long) ((double) (days - settings.warmUpDays()) * settings.updatesPerDay()) - updates;
  }

  @Override
  public boolean due() {
    return owed() >= ROUND;
  }

  @Override
  public void update(double progress) {
    for (long left = owed(); left > 0; left--) {
      step(progress);
    }
  }

  /** One gradient step of the critics, the actor and the temperatures. */
  void step(double progress) {
    shaper.fitOnce(buffer, stored());
    if (updates++ % LUCK_INTERVAL == 0 && settings.subtractLuck()) {
      luck.fit(buffer, stored(), shaper);
    }
    drawMinibatch();
    findGoals();
    double criticLoss =
        critics.fit(
            before, actions, goals, weights, settings.learningRate().criticAt(progress), errors);
    double actorLoss = improveActor(progress);
    critics.moveTargets(settings.tau());
    diagnostics.record(criticLoss, actorLoss, actor.entropy(rows.length), actor.temperature(0));
    for (int i = 0; i < rows.length; i++) {
      sampler.reportError(rows[i], errors[i]);
    }
  }

  private int stored() {
    return (int) Math.min(days, capacity);
  }

  private void drawMinibatch() {
    sampler.draw(stored(), rows, weights);
    for (int i = 0; i < rows.length; i++) {
      buffer.before().load(rows[i], before, i);
      buffer.after().load(rows[i], after, i);
      for (int head = 0; head < actions.length; head++) {
        actions[head][i] = buffer.action(rows[i], head);
      }
    }
  }

  /** The reward plus the discounted soft value of the next observation. */
  private void findGoals() {
    Distribution[] policy = actor.distributions(after, rows.length);
    critics.consultTargets(after, rows.length);
    Arrays.fill(goals, 0);
    for (int head = 0; head < policy.length; head++) {
      expectValues(policy[head], after, head);
      for (int i = 0; i < rows.length; i++) {
        goals[i] += means[i] + actor.temperature(head) * policy[head].entropy(i);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      goals[i] =
          shaper.reward(buffer, rows[i])
              - luck.of(buffer, rows[i])
              + (float) settings.gamma() * buffer.goesOn(rows[i]) * goals[i];
    }
  }

  /** Raises the soft value. Its gradient is taken per unit of temperature, to keep one scale. */
  private double improveActor(double progress) {
    Distribution[] policy = actor.distributions(before, rows.length);
    float share = 1f / rows.length;
    double loss = 0;
    for (int head = 0; head < policy.length; head++) {
      expectValues(policy[head], before, head);
      policy[head].rewardEntropy(share, rows.length);
      policy[head].rewardExpectation(
          share / actor.temperature(head), values[head], means, rows.length);
      for (int i = 0; i < rows.length; i++) {
        loss -= share * (means[i] + actor.temperature(head) * policy[head].entropy(i));
      }
    }
    actor.descend(rows.length, settings.learningRate().actorAt(progress), progress);
    return loss;
  }

  private void expectValues(Distribution policy, Batch batch, int head) {
    critics.values(batch, rows.length, head, values[head]);
    policy.expect(values[head], rows.length, means);
  }

  @Override
  public TrainedPolicy policy() {
    return actor.policy();
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    days = stream.sync(days);
    updates = stream.sync(updates);
    actor.sync(stream);
    critics.sync(stream);
    buffer.sync(stream, stored());
    sampler.sync(stream);
    shaper.sync(stream);
    luck.sync(stream);
    diagnostics.sync(stream);
  }
}
