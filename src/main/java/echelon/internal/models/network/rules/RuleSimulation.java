package echelon.internal.models.network.rules;

import echelon.core.Scoring;
import echelon.internal.lanes.LaneProgram;
import echelon.internal.lanes.Lanes;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.sim.NetworkBatch;
import echelon.internal.models.network.sim.Simulator;
import echelon.internal.models.network.spec.Network;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Plays {@link OrderRules} on whole batches, with no policy objects. Serves one thread. */
public final class RuleSimulation {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Layout layout;
  private final NetworkBatch batch;
  private final Lanes lanes;
  private final Scoring scoring;

  /**
   * The row that adds up the stock thrown away below firms that order on their echelon position.
   */
  private final int unseen;

  private int period;

  public RuleSimulation(Layout layout) {
    this.layout = layout;
    scoring = layout.network.settings().scoring();
    batch = new NetworkBatch(layout, scoring);
    lanes = batch.simulator.lanes;
    unseen = levelRow(layout.network.links());
  }

  /** A link's cap follows its level. */
  private int levelRow(int link) {
    return batch.simulator.spare + 2 * link;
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
      batch.reset(
          IntStream.range(first, first + SIZE)
              .mapToLong(episode -> RandomStream.derive(seed, episode))
              .toArray(),
          SIZE);
      for (period = 0; !simulator.over(); period++) {
        if (period == scoring.warmUp()) {
          simulator.accounts.clear();
        }
        ordering.run();
        simulator.step();
      }
      double[][] earned = simulator.accounts.scores();
      for (int firm = 0; firm < scores.length; firm++) {
        for (int lane = 0; lane < SIZE; lane++) {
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
    LaneProgram program = new LaneProgram(lanes);
    if (rules.days() > 1) {
      int[] levels = rules.levels().stream().mapToInt(OrderRules.Level::level).toArray();
      program.call(() -> showTodaysLevels(levels));
    }
    lanes.fill(unseen, 0);
    BitSet counted = new BitSet();
    for (int firm = 0; firm < network.firms(); firm++) {
      for (OrderRules.Index index : rules.indices(firm)) {
        OrderRules.Level level = rules.level(0, index.link());
        order(index, level, program);
        if (level.onEchelon()) {
          counted.or(network.echelon(firm));
        }
      }
    }
    counted.stream()
        .filter(firm -> network.firm(firm).capacity().isPresent())
        .forEach(firm -> program.add(unseen, unseen, layout.firms[firm].overflow));
    return program;
  }

  private void showTodaysLevels(int[] levels) {
    int links = layout.links.length;
    for (int link = 0; link < links; link++) {
      for (int lane = 0; lane < SIZE; lane++) {
        lanes.set(
            levelRow(link), lane, (float) levels[batch.simulator.weekdays[lane] * links + link]);
      }
    }
  }

  private void order(OrderRules.Index index, OrderRules.Level rule, LaneProgram program) {
    int order = layout.links[index.link()].order;
    int level = levelRow(index.link());
    lanes.fill(level, rule.level());
    lanes.fill(level + 1, (float) rule.cap());
    if (rule.cap() % 1 > 0) {
      program.call(() -> lanes.fill(level + 1, (float) rule.capIn(period)));
    }
    int position = index.added().get(0);
    for (int row :
        Stream.concat(
                index.added().stream().skip(1),
                index.earlier().stream().map(link -> layout.links[link].order))
            .toList()) {
      program.add(order, position, row);
      position = order;
    }
    for (int row : index.subtracted()) {
      program.subtract(order, position, row);
      position = order;
    }
    program.min(order, level, position);
    program.subtract(order, level, order);
    if (rule.lot() > 1) {
      program.call(
          () -> {
            for (int lane = 0; lane < SIZE; lane++) {
              float wanted = lanes.get(order, lane);
              lanes.set(order, lane, wanted < (float) rule.lot() ? 0 : wanted);
            }
          });
    }
    program.min(order, order, level + 1);
  }
}
