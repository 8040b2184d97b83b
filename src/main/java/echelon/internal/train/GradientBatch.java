package echelon.internal.train;

import echelon.core.Policy;
import echelon.internal.lanes.LaneOperation;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.lanes.Tape;
import echelon.internal.learn.policy.TapedPolicy;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Differentiable;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.LanePolicy;
import echelon.internal.random.RandomStream;
import echelon.internal.store.AgentGroup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * Plays a batch of episodes in real numbers, and differentiates each learner's return by its
 * weights. Serves one thread, and allocates nothing once made.
 */
final class GradientBatch {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Differentiable simulation;
  private final LaneProgram start;
  private final Tape tape;
  private final int warmUp;
  private final int periods;
  private final TapedPolicy[] policies;
  private final List<OpenLoopPlayer> openLoop = new ArrayList<>();
  private final List<Objective> objectives;
  private final double[][] weights;
  private final long[] seeds = new long[SIZE];
  private final double[] unused;

  /** Sums over a batch's episodes. */
  static final class Result {
    /** Each agent's score after the warm-up, and during it. */
    final double[] scores;

    final double[] warmUpScores;

    /** For each learner, the gradient of its return. */
    final float[][] gradients;

    Result(List<TrainedPolicy> shapes, int agents) {
      scores = new double[agents];
      warmUpScores = new double[agents];
      gradients =
          shapes.stream()
              .map(shape -> new float[shape.weights().values().length])
              .toArray(float[][]::new);
    }
  }

  /**
   * A sum of the agents' scores with these weights, and the learners that climb it. Each takes one
   * reverse pass.
   */
  record Objective(List<Double> weights, List<Integer> learners) {}

  /** A partner whose actions do not depend on the others'. */
  private static final class OpenLoopPlayer extends LaneOperation.Source {
    private final int agent;
    private final int[] rows;
    private final int[] action;
    private final float[] nothing = new float[0];
    private final Policy[] copies = new Policy[SIZE];

    OpenLoopPlayer(int agent, Supplier<Policy> policy, int[] rows) {
      super(rows);
      this.agent = agent;
      this.rows = rows;
      action = new int[rows.length];
      Arrays.setAll(copies, lane -> policy.get());
    }

    void reset(long[] seeds) {
      for (int lane = 0; lane < SIZE; lane++) {
        copies[lane].reset(EpisodeRunner.policySeed(seeds[lane], agent));
      }
    }

    @Override
    protected void run(Lanes lanes, int period) {
      for (int lane = 0; lane < SIZE; lane++) {
        copies[lane].act(nothing, action);
        for (int head = 0; head < rows.length; head++) {
          lanes.set(rows[head], lane, (float) action[head]);
        }
      }
    }
  }

  /**
   * Episodes last so many periods, the warm-up included. Each learner's policies must have the
   * shape of its one in {@code shapes}.
   */
  GradientBatch(
      TrainingSetup setup, List<TrainedPolicy> shapes, List<Objective> objectives, int periods) {
    this.periods = periods;
    this.objectives = objectives;
    weights =
        objectives.stream()
            .map(one -> one.weights().stream().mapToDouble(w -> w).toArray())
            .toArray(double[][]::new);
    warmUp = setup.warmUp();
    simulation = setup.batchable().orElseThrow().newDifferentiable();
    start = simulation.newProgram();
    LaneProgram step = simulation.newProgram();
    policies = new TapedPolicy[shapes.size()];
    Arrays.setAll(
        policies,
        learner -> {
          AgentGroup group = setup.groups().get(learner);
          List<Integer> actions =
              group.agents().boxed().flatMap(agent -> simulation.actions(agent).stream()).toList();
          List<Integer> seen = simulation.observation(group.firstAgent(), group.sight());
          return new TapedPolicy(
              shapes.get(learner), 0, new LanePolicy.Place(start, step, periods, seen, actions));
        });
    setup.fixed().forEach((agent, partner) -> addPartner(agent, partner, step));
    step.append(simulation.period());
    tape = new Tape(step, periods);
    unused = new double[setup.returns().agents()];
  }

  private void addPartner(int agent, Supplier<Policy> partner, LaneProgram step) {
    Policy policy = partner.get();
    List<Integer> actions = simulation.actions(agent);
    if (policy instanceof LanePolicy lanes) {
      lanes.write(
          new LanePolicy.Place(
              start, step, periods, simulation.observation(agent, policy.sight()), actions));
    } else {
      OpenLoopPlayer player =
          new OpenLoopPlayer(agent, partner, actions.stream().mapToInt(row -> row).toArray());
      openLoop.add(player);
      step.apply(player);
    }
  }

  void load(int learner, TrainedPolicy policy) {
    policies[learner].load(policy.weights());
  }

  /** Plays the first episodes under a seed. */
  void play(long seed, Result result) {
    Arrays.setAll(seeds, episode -> RandomStream.derive(seed, episode));
    simulation.reset(seeds);
    openLoop.forEach(player -> player.reset(seeds));
    start.run(0);
    Arrays.fill(result.scores, 0);
    Arrays.fill(result.warmUpScores, 0);
    for (int period = 0; period < periods; period++) {
      if (period == warmUp) {
        simulation.collect(unused, result.warmUpScores);
      }
      tape.forward(period);
    }
    simulation.collect(unused, result.scores);
  }

  /** Finds the gradients for the episodes that were played. */
  void differentiate(Result result) {
    for (int i = 0; i < weights.length; i++) {
      tape.clear();
      objectives.get(i).learners().forEach(learner -> policies[learner].clearGradient());
      simulation.seedEnd(tape, weights[i]);
      for (int period = periods - 1; period >= 0; period--) {
        if (period + 1 == warmUp) {
          simulation.seedWarmUp(tape, weights[i]);
        }
        tape.backward(period);
      }
      for (int learner : objectives.get(i).learners()) {
        policies[learner].gradient(result.gradients[learner]);
      }
    }
  }
}
