package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.SacSettings;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/**
 * Soft actor-critic for discrete actions (Haarnoja et al. 2018, "Soft actor-critic algorithms and
 * applications"; Christodoulou 2019, "Soft actor-critic for discrete action settings"). Two critics
 * learn from replayed experience what an action is worth, with a bonus for entropy, and the actor
 * moves toward the actions that they value. Expectations over actions are exact sums. Convergence
 * is proven only for tables in a fixed MDP, not for networks or changing partners.
 */
final class SacLearner implements OnlineLearner {
  /** Updates are saved up into rounds, so that handing them to another thread pays. */
  private static final int ROUND = 16;

  /** Updates between two fits of {@link ExogenousReward}. */
  private static final int EXOGENOUS_INTERVAL = 1000;

  /**
   * The buffer spans at least so many horizons, since the targets of its newest rows are cut short.
   */
  private static final int HORIZONS = 12;

  /**
   * A critic's slope holds only near the level at which it was learned, so the actor moves slowly.
   */
  private static final double PACE_ALONG_SLOPES = 0.05;

  private final SacSettings settings;
  private final int capacity;
  private final int group;
  private final double updatesPerDay;
  private final double actorPace;

  private final MultiStepTargets targets;
  private final Actor actor;
  private final TwinCritics critics;
  private final Experience buffer;
  private final ReplaySampler sampler;
  private final RewardShaper shaper;
  private final ExogenousReward exogenous;
  private final Diagnostics diagnostics = new Diagnostics(Diagnostics.LOSSES);

  private long days;
  private long updates;

  // The minibatch.
  private final Batch before;
  private final Batch after;
  private final int[] rows;
  private final int[][] actions;
  private final float[][] scores;
  private final float[] weights;
  private final float[] rewards;
  private final float[] discounts;
  private final float[] tdTargets;
  private final float[] errors;
  private final float[] means;
  private final float[][][] values;

  SacLearner(SacSettings settings, Task task, long seed) {
    AgentSpec agent = task.agent();
    int envs = task.envs();
    group = task.group();
    double most = settings.maxUpdates().map(Long::doubleValue).orElse(Double.POSITIVE_INFINITY);
    updatesPerDay = Math.min(settings.updatesPerDay(), most / (double) task.days());
    this.settings = settings;
    int size = Task.roundUp(settings.batchSize(), group);
    int wanted = settings.replay().capacity();
    capacity =
        task.calibration().isPresent()
            ? Task.roundUp(Math.max(wanted, HORIZONS * task.horizon() * envs), envs)
            : Task.roundUp(Math.max(envs, wanted), group);
    targets = new MultiStepTargets(task, capacity, settings.messageDays());
    actor = new Actor(task, settings, Math.max(size, envs), seed);
    critics = new TwinCritics(settings, task, size, RandomStream.derive(seed, "critics"));
    actorPace = critics.hasSlope() ? PACE_ALONG_SLOPES : 1;
    buffer = new Experience(task, capacity);
    sampler =
        new ReplaySampler(settings.replay(), capacity, RandomStream.derive(seed, "minibatches"));
    shaper = new RewardShaper(task, settings.stockCredit());
    exogenous = new ExogenousReward(agent);
    before = new Batch(agent, size);
    after = new Batch(agent, size);
    rows = new int[size];
    actions = new int[agent.actions().size()][size];
    scores = new float[actions.length][size];
    weights = new float[size];
    rewards = new float[size];
    discounts = new float[size];
    tdTargets = new float[size];
    errors = new float[size];
    means = new float[size];
    values = new float[actions.length][][];
    Arrays.setAll(values, head -> new float[critics.valuesOf(head)][size]);
  }

  @Override
  public void act(float[][] observations, int count, int[][] chosen) {
    int first = (int) (days % capacity);
    Distribution[] policy = actor.explore(observations, count, chosen, buffer, first, capacity);
    for (int head = 0; head < policy.length; head++) {
      if (policy[head] instanceof LogisticDistribution order) {
        for (int env = 0; env < count; env++) {
          buffer.setScore(first + env, head, order.score(env, chosen[env][head]));
        }
      }
    }
  }

  @Override
  public void observe(int env, double reward, float[] next, boolean terminated, boolean truncated) {
    int row = (int) (days++ % capacity);
    buffer.setOutcome(row, reward, next, terminated);
    targets.added(env, row, terminated || truncated);
    sampler.added(row);
  }

  private long owed() {
    return (long) ((double) (days - settings.warmUpDays()) * updatesPerDay) - updates;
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
    if (updates++ % EXOGENOUS_INTERVAL == 0 && settings.subtractLuck()) {
      exogenous.fit(buffer, stored(), shaper);
    }
    drawMinibatch();
    computeTargets();
    double rate = settings.learningRate().criticAt(progress);
    double criticLoss = critics.fit(before, actions, scores, tdTargets, weights, rate, errors);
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
    sampler.draw(stored(), group, rows, weights);
    for (int i = 0; i < rows.length; i++) {
      buffer.before.load(rows[i], before, i);
      buffer.after.load(sumRewards(i), after, i);
      for (int head = 0; head < actions.length; head++) {
        actions[head][i] = buffer.action(rows[i], head);
        scores[head][i] = buffer.score(rows[i], head);
      }
    }
  }

  /** Sums the rewards of a minibatch's row over the horizon, and returns the last row summed. */
  private int sumRewards(int i) {
    float sum = 0;
    float discount = 1;
    int last = rows[i];
    for (int row = last, day = 1; row >= 0; row = targets.next(row, day++)) {
      sum +=
          discount
              * (shaper.reward(buffer, row)
                  - (settings.subtractLuck() ? exogenous.of(buffer, row) : 0));
      discount *= (float) settings.gamma();
      last = row;
    }
    rewards[i] = sum;
    discounts[i] = discount * buffer.notDone(last);
    return last;
  }

  /** The rewards plus the discounted soft value of the next observation. */
  private void computeTargets() {
    Distribution[] policy = actor.distributions(after, rows.length);
    critics.evaluateTargets(after, rows.length);
    Arrays.fill(tdTargets, 0);
    for (int head = 0; head < policy.length; head++) {
      expectValues(policy[head], after, head);
      for (int i = 0; i < rows.length; i++) {
        tdTargets[i] += means[i] + actor.temperature(head) * policy[head].entropy(i);
      }
    }
    for (int i = 0; i < rows.length; i++) {
      tdTargets[i] = rewards[i] + discounts[i] * tdTargets[i];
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
    actor.descend(rows.length, actorPace * settings.learningRate().actorAt(progress), progress);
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
    if (settings.maxUpdates().isPresent() && stream.sync(updatesPerDay) != updatesPerDay) {
      updates += owed(); // The run has a new length, whose pace holds from here on.
    }
    actor.sync(stream);
    critics.sync(stream);
    buffer.sync(stream, stored());
    targets.sync(stream);
    sampler.sync(stream);
    shaper.sync(stream);
    exogenous.sync(stream);
    diagnostics.sync(stream);
  }
}
