package echelon.internal.learn.calibration;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.internal.learn.policy.FrameStack;
import echelon.internal.play.Moments;
import echelon.internal.random.RandomStream;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures a {@link Calibration} from what one agent observes, does and earns. */
public final class Calibrator {
  /** A rare event, such as an overflow, is scaled to no more than this many spreads. */
  private static final double LARGEST_INPUT = 5;

  /** Where demand hardly varies, levels still move by this share of the mean order. */
  private static final double LEAST_VARIATION = 0.2;

  /** What a disturbance adds or costs after the horizon is at most this share of its effect. */
  private static final double TRUNCATED_SHARE = 0.1;

  /** A disturbance's net effect counts as at least this share of its gains and losses together. */
  private static final double LEAST_EFFECT = 0.02;

  private static final int MAX_HORIZON = 256;
  private static final int HORIZON_IF_NO_RESPONSE = 8;

  private final AgentSpec agent;
  private final LevelRule rule;
  private final List<String> ignored;
  private final Moments[] inputs;
  private final DoubleSummaryStatistics[] ranges;

  private final DoubleSummaryStatistics[] ticks;
  private final Moments[] actions;
  private final Moments rewards = new Moments();
  private final double[] responses = new double[MAX_HORIZON];
  private final float[] yesterday;
  private int longestEpisode;

  Calibrator(LevelRule rule, List<String> drifting) {
    this.rule = rule;
    agent = rule.agent();
    // A drifting input would act as a clock, and leave its range in a longer episode.
    // One that the rule orders on is kept, as calibration tested it in long episodes.
    ignored =
        drifting.stream()
            .filter(name -> rule.forms().stream().noneMatch(form -> form.stock().equals(name)))
            .toList();
    int size = agent.observations().size();
    inputs = Stream.generate(Moments::new).limit(size).toArray(Moments[]::new);
    ranges = summaries(size);

    ticks = summaries(size);
    actions = Stream.generate(Moments::new).limit(agent.actions().size()).toArray(Moments[]::new);
    yesterday = new float[size];
  }

  private static DoubleSummaryStatistics[] summaries(int count) {
    return Stream.generate(DoubleSummaryStatistics::new)
        .limit(count)
        .toArray(DoubleSummaryStatistics[]::new);
  }

  /** Notes what the agent saw and did on one day of an episode, counted from 0. */
  public void decided(int day, float[] observation, int[] action) {
    for (int i = 0; i < inputs.length; i++) {
      inputs[i].add(observation[i]);
      ranges[i].accept(observation[i]);
      if (day > 0) {
        ticks[i].accept(observation[i] - yesterday[i]);
      }
      yesterday[i] = observation[i];
    }
    for (int head = 0; head < actions.length; head++) {
      actions[head].add(action[head]);
    }
    longestEpisode = Math.max(longestEpisode, day + 1);
  }

  /** Notes a warm-up's observation. It widens the inputs' ranges, but does not move their means. */
  public void warmedUp(float[] observation) {
    for (int i = 0; i < inputs.length; i++) {
      ranges[i].accept(observation[i]);
    }
  }

  public void earned(double reward) {
    rewards.add(reward);
  }

  /**
   * Withholds each order and makes any other choice at random.
   *
   * @return whether that changed the action
   */
  public boolean disturb(int[] action, RandomStream random) {
    boolean changed = false;
    for (int head = 0; head < action.length; head++) {
      ActionHead kind = agent.actions().get(head);
      int other = kind.stock().isPresent() ? 0 : random.nextInt(kind.choices());
      changed |= other != action[head];
      action[head] = other;
    }
    return changed;
  }

  /** Notes by how much the reward differed, {@code lag} days after a disturbance. */
  public void responded(int lag, double difference) {
    if (lag < responses.length) {
      responses[lag] += difference;
    }
  }

  public Calibration result() {
    return new Calibration(
        rule.constants(),
        IntStream.range(0, inputs.length).mapToObj(this::input).toList(),
        IntStream.range(0, actions.length).mapToObj(this::orderSpread).toList(),
        IntStream.range(0, inputs.length).filter(this::isClock).mapToObj(this::clock).findFirst(),
        rewards.mean(),
        horizon(),
        longestEpisode,
        rule.forms());
  }

  private Calibration.Input input(int i) {
    double mean = inputs[i].mean();
    double reach = Math.max(ranges[i].getMax() - mean, mean - ranges[i].getMin());
    Feature bounds = agent.observations().get(i);
    if (ignored.contains(FrameStack.presentName(bounds.name()))) {
      return new Calibration.Input(mean, 0);
    }
    // An input that has not varied may do so later, so its bounds give its scale.
    return new Calibration.Input(
        mean,
        reach > 0
            ? Math.max(Math.sqrt(inputs[i].variance()), reach / LARGEST_INPUT)
            : (bounds.max() - bounds.min()) / 2);
  }

  /** The spread of the orders. Under a base-stock rule it equals that of the demand. */
  private double orderSpread(int head) {
    ActionHead action = agent.actions().get(head);
    if (action.kind() == ActionHead.Kind.BIAS) {
      // Reports are of goods, and so move on the scale of the agent's first order.
      return Math.max(
          1,
          Math.min(action.choices() / 4.0, head == 0 ? Double.POSITIVE_INFINITY : orderSpread(0)));
    }
    Moments orders = actions[head];
    // Orders in lots swing far more than demand does, which is then taken to be like Poisson's.
    double variance =
        action.kind() == ActionHead.Kind.SETUP_COST ? orders.mean() : orders.variance();
    return orders.count() < 2
        ? 1
        : Math.max(1, Math.max(Math.sqrt(variance), LEAST_VARIATION * orders.mean()));
  }

  private boolean isClock(int i) {
    double tick = ticks[i].getAverage();
    return tick != 0 && ticks[i].getMax() - ticks[i].getMin() < 0.01 * Math.abs(tick);
  }

  private Calibration.Clock clock(int i) {
    double tick = ticks[i].getAverage();
    return new Calibration.Clock(i, tick, tick > 0 ? ranges[i].getMax() : ranges[i].getMin());
  }

  /** Gains and losses are netted, since an order that is only put off saves nothing in the end. */
  private int horizon() {
    double gross = Arrays.stream(responses).map(Math::abs).sum();
    double effect = Math.max(Math.abs(Arrays.stream(responses).sum()), LEAST_EFFECT * gross);
    double tail = 0;
    for (int days = responses.length; days > 0; days--) {
      tail += responses[days - 1];
      if (Math.abs(tail) > TRUNCATED_SHARE * effect) {
        return days;
      }
    }
    return Math.min(longestEpisode, HORIZON_IF_NO_RESPONSE);
  }
}
