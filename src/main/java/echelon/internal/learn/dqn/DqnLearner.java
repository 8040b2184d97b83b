package echelon.internal.learn.dqn;

import echelon.core.AgentSpec;
import echelon.core.Step;
import echelon.internal.learn.Diagnostics;
import echelon.internal.learn.DqnSettings;
import echelon.internal.learn.Learner;
import echelon.internal.learn.calibration.InputScaling;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Dl4jModels;
import echelon.internal.nn.Weights;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.rl4j.SeatMdp;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.rl4j.learning.configuration.QLearningConfiguration;
import org.deeplearning4j.rl4j.learning.sync.qlearning.discrete.QLearningDiscreteDense;
import org.deeplearning4j.rl4j.network.dqn.DQN;
import org.deeplearning4j.rl4j.space.Box;

/**
 * RL4J's deep Q-learning for one agent: a network regresses each action's value on its reward plus
 * the best next value, and play is epsilon-greedy. It has no guarantee of convergence. RL4J keeps
 * its replay memory to itself, so a restored learner goes on from the saved weights, with an empty
 * memory and a fresh optimiser.
 */
public final class DqnLearner implements Learner {
  private static final double OUTPUT_GAIN = 0.1;

  private final DqnSettings settings;
  private final AgentSpec agent;
  private final long totalDays;
  private final long seed;
  private final Function<Long, SeatMdp> mdps;
  private final Consumer<Step> watcher;
  private final Diagnostics diagnostics = new Diagnostics(Diagnostics.LOSSES);
  private long days;
  private Session session;

  /** RL4J's trainer with the model that it trains. */
  private final class Session extends QLearningDiscreteDense<Box> {
    final MultiLayerNetwork model;
    final Architecture architecture;
    final List<Head> heads;

    @SuppressWarnings("deprecation") // RL4J's Q-learning takes no other kind of network.
    Session(
        DqnMdp mdp,
        MultiLayerNetwork model,
        Architecture architecture,
        QLearningConfiguration configuration) {
      super(mdp, new DQN(model), configuration);
      this.model = model;
      this.architecture = architecture;
      heads = mdp.heads();
      setStepCount((int) Math.min(days, Integer.MAX_VALUE / 2));
    }

    void playEpisode() {
      preEpoch();
      trainEpoch();
      postEpoch();
      incrementEpoch();
    }
  }

  /** Takes a maker of the agent's MDP from a seed, and a watcher of every step played. */
  public DqnLearner(
      DqnSettings settings,
      AgentSpec agent,
      Function<Long, SeatMdp> mdps,
      long totalDays,
      long seed,
      Consumer<Step> watcher) {
    this.settings = settings;
    this.agent = agent;
    this.mdps = mdps;
    this.totalDays = totalDays;
    this.seed = seed;
    this.watcher = watcher;
    Dl4jModels.start();
    session = begin(architecture -> Weights.random(architecture, OUTPUT_GAIN, seed));
  }

  private Session begin(Function<Architecture, Weights> weights) {
    long fresh = RandomStream.derive(seed, days);
    DqnMdp mdp =
        new DqnMdp(
            mdps.apply(fresh),
            agent,
            settings.orders(),
            RandomStream.derive(fresh, "exploration"),
            step -> {
              days++;
              watcher.accept(step);
            },
            () -> days >= totalDays);
    int inputs = agent.observations().size();
    int outputs = mdp.getActionSpace().getSize();
    var architecture = new Architecture(inputs, settings.hidden(), outputs, settings.activation());
    QLearningConfiguration configuration =
        QLearningConfiguration.builder()
            .seed(RandomStream.derive(fresh, "minibatches"))
            .maxEpochStep(Integer.MAX_VALUE)
            .gamma(settings.gamma())
            .rewardFactor(settings.rewardScale())
            .batchSize(settings.batchSize())
            .expRepMaxSize(settings.replayCapacity())
            .targetDqnUpdateFreq(settings.targetInterval())
            .doubleDQN(settings.doubleDqn())
            .updateStart(0)
            .epsilonNbStep((int) Math.max(1, settings.explorationShare() * (double) totalDays))
            .minEpsilon(settings.finalEpsilon())
            // Clamping errors would hide how large a rare stockout is.
            .errorClamp(Double.NaN)
            .build();
    var model = Dl4jModels.regression(weights.apply(architecture), settings.learningRate());
    return new Session(mdp, model, architecture, configuration);
  }

  /** Plays and learns for one episode, or as much of one as the run has days left. */
  public void playEpisode() {
    session.playEpisode();
    if (session.model.getIterationCount() > 0) {
      diagnostics.record(0, session.model.score());
    }
  }

  public long days() {
    return days;
  }

  private Weights weights() {
    return Dl4jModels.weightsOf(session.model, session.architecture);
  }

  @Override
  public TrainedPolicy policy() {
    return TrainedPolicy.of(agent, session.heads, new InputScaling(agent).foldInto(weights()));
  }

  @Override
  public Diagnostics diagnostics() {
    return diagnostics;
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    days = stream.sync(days);
    Weights weights = weights();
    stream.sync(weights.values(), weights.values().length);
    diagnostics.sync(stream);
    if (stream.restoring()) {
      session = begin(architecture -> weights);
    }
  }
}
