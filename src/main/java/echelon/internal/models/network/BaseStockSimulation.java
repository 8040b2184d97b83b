package echelon.internal.models.network;

import echelon.core.Scoring;
import echelon.internal.parallel.LaneProgram;
import echelon.internal.play.BatchEnvironment;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import java.util.List;
import java.util.stream.IntStream;

/** Plays base-stock levels on whole batches, with no policy objects. Serves one thread. */
final class BaseStockSimulation {
  private static final int SIZE = BatchEnvironment.SIZE;

  private final Layout layout;
  private final NetworkBatch batch;
  private final Scoring scoring;

  BaseStockSimulation(Layout layout) {
    this.layout = layout;
    scoring = layout.network.settings().scoring();
    batch = new NetworkBatch(layout, scoring);
  }

  /** Whole batches of episodes that last about so many periods together. */
  int episodesFor(double periods) {
    return SIZE * (int) Math.ceil(periods / scoring.periods() / SIZE);
  }

  /** Each firm's score in each of the episodes under a seed. */
  Sample play(List<BaseStockLevels.Level> levels, int episodes, long seed) {
    Network network = layout.network;
    Simulator simulator = batch.simulator;
    LaneProgram ordering = new LaneProgram(simulator.lanes);
    int links = network.links();
    if (levels.size() > links) {
      float[] byDay = new float[levels.size()];
      IntStream.range(0, byDay.length).forEach(i -> byDay[i] = levels.get(i).level());
      ordering.call(
          () -> {
            for (int link = 0; link < links; link++) {
              for (int lane = 0; lane < SIZE; lane++) {
                simulator.lanes.set(
                    simulator.spare + 2 * link,
                    lane,
                    byDay[simulator.weekdays[lane] * links + link]);
              }
            }
          });
    }
    for (int link = 0; link < links; link++) {
      Layout.FirmRows buyer = layout.firms[network.topology().buyer(link)];
      int order = layout.links[link].order;
      int level = simulator.spare + 2 * link;
      simulator.lanes.fill(level, levels.get(link).level());
      simulator.lanes.fill(level + 1, network.link(link).limit());
      ordering.min(
          order, level, levels.get(link).onEchelon() ? buyer.echelonPosition : buyer.ownPosition());
      ordering.subtract(order, level, order);
      ordering.min(order, order, level + 1);
    }
    double[][] scores = new double[network.firms()][episodes];
    for (int first = 0; first < episodes; first += SIZE) {
      batch.reset(
          IntStream.range(first, first + SIZE)
              .mapToLong(episode -> RandomStream.derive(seed, episode))
              .toArray(),
          SIZE);
      for (int period = 0; !simulator.over(); period++) {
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
}
