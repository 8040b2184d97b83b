package echelon.internal.learn.actorcritic;

import echelon.core.AgentSpec;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.PpoSettings;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Matrix;
import echelon.internal.nn.Mlp;
import echelon.internal.play.Moments;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;

/**
 * Proximal policy optimization (Schulman et al. 2017, "Proximal policy optimization algorithms").
 * It plays a batch with the present policy, estimates how much better than expected each action
 * was, and makes the better ones likelier. Clipping the ratio of new to old probabilities keeps
 * each update near the policy that gathered the data. The weight of the entropy bonus is tuned
 * toward a target. It guarantees no optimum, least of all while partners learn too.
 */
final class PpoLearner implements OnlineLearner {
  private static final double OUTPUT_GAIN = 0.1;

  /** A rollout spans at least so many horizons, since the actions of its last one teach nothing. */
  private static final int HORIZONS = 4;

  /**
   * The variance is averaged over rollouts, or one with a rare, costly shortage would be scaled
   * down.
   */
  private static final double MEMORY = 0.98;

  private final PpoSettings settings;
  private final int rolloutDays;
  private final OrderGates gates;
  private final int[][] choices;
  private final Actor actor;
  private final Mlp critic;
  private final Rollout rollout;
  private final CriticStates states;
  private final int observed;
  private final RewardShaper shaper;
  private final RandomStream minibatches;
  private final Diagnostics diagnostics = new Diagnostics(Diagnostics.LOSSES);
  private final Moments advantages = new Moments();
  private final int[] order;
  private final boolean calibrated;
  private final double lambda;
  private double advantageVariance;

  // The minibatch.
  private final Batch batch;
  private final int[] actions;
  private final float[] weights;
  private final float[] headWeights;
  private final Matrix criticInputs;
  private final Matrix criticGradient;

  PpoLearner(PpoSettings settings, Task played, long seed) {
    this.settings = settings;
    gates = new OrderGates(played.agent(), settings.orderGate());
    AgentSpec agent = gates.spec;
    Task task = played.withAgent(agent);
    int envs = task.envs();
    calibrated = played.calibration().isPresent();
    // Real rewards count for about one more horizon before the critic takes over.
    lambda = Math.max(settings.lambda(), 1 - 1.0 / task.horizon());
    rolloutDays =
        Math.max(settings.rolloutDays(), calibrated ? HORIZONS * task.horizon() * envs : 0);
    choices = new int[envs][agent.actions().size()];
    int size = settings.batchSize();

    actor = new Actor(task, settings, Math.max(size, envs), seed);
    rollout = new Rollout(task, rolloutDays + envs);
    states = new CriticStates(rollout, settings.centralCritic() ? task.stateSize() : 0);
    observed = agent.observations().size();
    int inputs = observed + states.size;
    critic =
        settings
            .network()
            .create(inputs, 1, OUTPUT_GAIN, RandomStream.derive(seed, "critic"), size);
    criticInputs = new Matrix(size, inputs);
    shaper = new RewardShaper(task, settings.stockCredit());
    minibatches = new RandomStream(RandomStream.derive(seed, "minibatches"));
    order = new int[rollout.capacity()];
    batch = new Batch(agent, size);
    actions = new int[size];
    headWeights = new float[size];
    weights = new float[size];
    criticGradient = new Matrix(size, 1);
  }

  @Override
  public void act(float[][] observations, int count, int[][] chosen) {
    Distribution[] policy =
        actor.explore(
            observations, count, choices, rollout.data, rollout.size(), rollout.capacity());
    for (int i = 0; i < count; i++) {
      int row = rollout.size() + i;
      gates.apply(choices[i], chosen[i]);
      rollout.data.setAction(row, choices[i]);
      rollout.logProbabilities[row] = logProbability(policy, i, row);
    }
  }

  /**
   * The log-probability of the action in a row of the rollout, under row {@code i} of the policy.
   */
  private float logProbability(Distribution[] policy, int i, int row) {
    float log = 0;
    for (int head = 0; head < policy.length; head++) {
      log +=
          gates.counts(rollout.data, row, head)
              ? policy[head].logProbability(i, rollout.data.action(row, head))
              : 0;
    }
    return log;
  }

  @Override
  public void observe(int env, double reward, float[] next, boolean terminated, boolean truncated) {
    rollout.add(env, reward, next, terminated, truncated);
  }

  @Override
  public boolean due() {
    return rollout.size() >= rolloutDays;
  }

  @Override
  public void update(double progress) {
    int size = rollout.size();
    shaper.fitOnce(rollout.data, size);
    states.fitOnce();
    estimateAdvantages();
    int parts = (size + weights.length - 1) / weights.length;
    for (int epoch = 0; epoch < settings.epochs(); epoch++) {
      shuffle(size);
      for (int part = 0; part < parts; part++) {
        int from = (int) ((long) size * part / parts);
        int rows = (int) ((long) size * (part + 1) / parts) - from;
        load(rollout.data.before, from, rows);
        double actorLoss = improveActor(from, rows, progress);
        double criticLoss = fitCritic(from, rows, progress);
        diagnostics.record(criticLoss, actorLoss, actor.entropy(rows), actor.temperature(0));
      }
    }
    rollout.clear();
  }

  private void estimateAdvantages() {
    int bootstrapped = 0;
    for (int row = 0; row < rollout.size(); row++) {
      if (rollout.needsBootstrap(row)) {
        order[bootstrapped++] = row;
      }
    }
    estimateValues(rollout.data.after, states.after, bootstrapped, rollout.valuesAfter);
    Arrays.setAll(order, row -> row);
    estimateValues(rollout.data.before, states.before, rollout.size(), rollout.values);
    rollout.computeAdvantages(shaper, settings.gamma(), lambda);
    advantages.clear();
    for (int row = 0; row < rollout.size(); row++) {
      advantages.add(rollout.advantages[row]);
    }
    advantageVariance =
        calibrated && advantageVariance > 0
            ? MEMORY * advantageVariance + (1 - MEMORY) * advantages.variance()
            : advantages.variance();
  }

  /** Writes the critic's values of the first {@code count} rows of {@link #order}. */
  private void estimateValues(
      Observations observations, float[] truths, int count, float[] values) {
    for (int from = 0; from < count; from += weights.length) {
      int rows = Math.min(weights.length, count - from);
      load(observations, from, rows);
      Matrix outputs = runCritic(truths, from, rows);
      for (int i = 0; i < rows; i++) {
        values[order[from + i]] = outputs.get(i, 0);
      }
    }
  }

  /** Runs the critic on the minibatch that has been loaded, and on any states. */
  private Matrix runCritic(float[] truths, int from, int rows) {
    for (int i = 0; states.size > 0 && i < rows; i++) {
      for (int input = 0; input < observed; input++) {
        criticInputs.set(i, input, batch.inputs.get(i, input));
      }
      for (int entry = 0; entry < states.size; entry++) {
        criticInputs.set(i, observed + entry, states.scaled(truths, order[from + i], entry));
      }
    }
    return critic.forward(states.size > 0 ? criticInputs : batch.inputs, rows);
  }

  @Override
  public Optional<CriticStates> criticStates() {
    return Optional.of(states).filter(any -> settings.centralCritic());
  }

  private void shuffle(int size) {
    for (int last = size - 1; last > 0; last--) {
      int other = minibatches.nextInt(last + 1);
      int row = order[last];
      order[last] = order[other];
      order[other] = row;
    }
  }

  private void load(Observations observations, int from, int rows) {
    for (int i = 0; i < rows; i++) {
      observations.load(order[from + i], batch, i);
    }
  }

  private double improveActor(int from, int rows, double progress) {
    Distribution[] policy = actor.distributions(batch, rows);
    double mean = advantages.mean();
    double scale = 1 / (Math.sqrt(advantageVariance) + Mlp.EPSILON) / rows;
    double loss = 0;
    for (int i = 0; i < rows; i++) {
      int row = order[from + i];
      double ratio =
          Math.exp((double) logProbability(policy, i, row) - rollout.logProbabilities[row]);
      double advantage = (rollout.advantages[row] - mean) * scale;
      double limited =
          Math.max(1 - settings.clip(), Math.min(ratio, 1 + settings.clip())) * advantage;
      double gain = ratio * advantage;
      weights[i] = limited < gain ? 0 : (float) gain;
      loss -= Math.min(limited, gain);
    }
    for (int head = 0; head < policy.length; head++) {
      for (int i = 0; i < rows; i++) {
        actions[i] = rollout.data.action(order[from + i], head);
        headWeights[i] = gates.counts(rollout.data, order[from + i], head) ? weights[i] : 0;
      }
      policy[head].rewardEntropy(actor.temperature(head) / rows, rows);
      policy[head].rewardLikelihood(headWeights, actions, rows);
    }
    actor.descend(rows, settings.learningRate().actorAt(progress), progress);
    return loss;
  }

  private double fitCritic(int from, int rows, double progress) {
    Matrix outputs = runCritic(states.before, from, rows);
    double loss = 0;
    for (int i = 0; i < rows; i++) {
      int row = order[from + i];
      float error = outputs.get(i, 0) - rollout.values[row] - rollout.surplus(row);
      criticGradient.set(i, 0, error / rows);
      loss += error * error / rows;
    }
    critic.backward(criticGradient);
    critic.step(settings.learningRate().criticAt(progress));
    return loss;
  }

  @Override
  public TrainedPolicy policy() {
    return gates.fold(actor.policy());
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    actor.sync(stream);
    critic.sync(stream);
    rollout.sync(stream);
    if (settings.centralCritic()) {
      states.sync(stream);
    }
    shaper.sync(stream);
    minibatches.sync(stream);
    if (calibrated) {
      advantageVariance = stream.sync(advantageVariance);
    }
    diagnostics.sync(stream);
  }
}
