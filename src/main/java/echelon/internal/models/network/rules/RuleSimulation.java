package echelon.internal.models.network.rules;

import echelon.core.Scoring;
import echelon.internal.data.Windows;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.NetworkBatch;
import echelon.internal.models.network.sim.Simulator;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.RealDates;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Plays {@link OrderRules} on whole batches, with no policy objects. Serves one thread. */
public final class RuleSimulation {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Layout layout;
  private final NetworkBatch batch;
  private final Lanes lanes;
  private final Scoring scoring;

  /** The simulator's own rows, which those of the rules follow. */
  private final int rows;

  /**
   * The row that adds up the stock thrown away below firms that order on their echelon position.
   */
  private int unseen;

  public RuleSimulation(Layout layout) {
    this(layout, layout.network.windows());
  }

  /** On these windows, if the network has a history. */
  RuleSimulation(Layout layout, Optional<Windows> windows) {
    this.layout = layout;
    Scoring usual = layout.network.settings().scoring();
    scoring = windows.map(own -> RealDates.scoring(usual, own)).orElse(usual);
    batch = new NetworkBatch(layout, scoring, windows);
    lanes = batch.simulator.lanes;
    rows = lanes.rows();
  }

  /** Whole batches of episodes that last about so many periods together. */
  public int episodesFor(double periods) {
    return SIZE * (int) Math.ceil(periods / scoring.periods() / SIZE);
  }

  /** Each firm's score in each of the episodes under a seed. */
  public Sample play(OrderRules rules, int episodes, long seed) {
    Simulator simulator = batch.simulator;
    LaneProgram ordering = program(rules);
    double[][] scores = new double[layout.network.firms()][episodes];
    for (int first = 0; first < episodes; first += SIZE) {
      int count = Math.min(SIZE, episodes - first);
      LongStream numbers = LongStream.range(first, first + count);
      batch.reset(numbers.map(episode -> RandomStream.derive(seed, episode)).toArray(), count);
      for (int period = 0; !simulator.over(); period++) {
        if (period == scoring.warmUp()) {
          simulator.accounts.clear();
        }
        ordering.run(period);
        simulator.step();
      }
      double[][] earned = simulator.accounts.scores();
      for (int firm = 0; firm < scores.length; firm++) {
        for (int lane = 0; lane < count; lane++) {
          scores[firm][first + lane] = scoring.weight() * earned[firm][lane];
        }
      }
    }
    return new Sample(scores);
  }

  /**
   * Whether, in the last {@link #play}, a firm ordered on an echelon position that counted stock
   * which was gone. That error adds up, so such a rule fails in the long run.
   */
  boolean drifted() {
    return !layout.network.finite()
        && IntStream.range(0, SIZE).anyMatch(lane -> lanes.get(unseen, lane) > 0);
  }

  private LaneProgram program(OrderRules rules) {
    Network network = layout.network;
    lanes.keep(rows);
    LaneProgram program = new LaneProgram(lanes);
    unseen = program.constant(0);
    RuleProgram writer =
        new RuleProgram(rules, program, row -> row, link -> layout.link(link).order());
    IntStream.range(0, network.firms()).forEach(writer::write);
    BitSet counted = new BitSet();
    IntStream.range(0, network.links())
        .filter(link -> rules.level(0, link).onEchelon())
        .forEach(link -> counted.or(network.echelon(network.topology().buyer(link))));
    counted.stream()
        .filter(firm -> network.firm(firm).capacity().isPresent())
        .forEach(firm -> program.add(unseen, unseen, layout.firm(firm).overflow()));
    return program;
  }
}
