package echelon.internal.models.factoryretailer;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The factory has no private chance, so its message only stands in for the retailer's memory. */
class MemoryTest {
  /** Hears nothing, and works out the factory's stock by playing its own orders to a copy of it. */
  private static final class Remembering implements Policy {
    private final Environment imagined;
    private final Policy listener;
    private final Policy factory;
    private final int message;
    private final int[][] actions;
    private Step step;

    Remembering(Scenario truthful, Benchmark pair) {
      imagined = truthful.newEnvironment();
      listener = pair.tables().get(0);
      factory = pair.tables().get(1);
      message = imagined.agents().get(0).indexOf("message");
      actions = imagined.newActions();
    }

    @Override
    public void reset(long seed) {
      // Always the same imagined demand, which therefore says nothing of the real one.
      step = imagined.reset(0);
    }

    @Override
    public void act(float[] observation, int[] action) {
      float[] completed = observation.clone();
      completed[message] = step.observation(0)[message];
      listener.act(completed, action);
      actions[0][0] = action[0];
      factory.act(step.observation(1), actions[1]);
      step = imagined.step(actions);
    }
  }

  private static Sample play(Scenario scenario, Policy retailer, Policy factory) {
    return new EpisodeRunner(
            scenario.newEnvironment(), scenario.scoring(), List.of(retailer, factory))
        .simulate(2_000, 1);
  }

  @Tag("slow")
  @Test
  void aRetailerThatRemembersItsOrdersNeedsNoMessage() {
    Scenario truthful = Scenarios.open("tight-supply --set sharing=truth");
    Scenario silent = Scenarios.open("tight-supply --set sharing=none");
    Benchmark told = new Benchmarks(truthful, Deadline.NONE).get("decentralized");
    Benchmark untold = new Benchmarks(silent, Deadline.NONE).get("decentralized");

    Sample remembering = play(silent, new Remembering(truthful, told), told.tables().get(1));

    assertThat(remembering.minus(play(truthful, told.tables().get(0), told.tables().get(1))))
        .isEqualTo(new Estimate(0, 0, 2_000));
    assertThat(
            remembering.minus(play(silent, untold.tables().get(0), untold.tables().get(1))).mean())
        .isBetween(0.02 * told.total(), 0.04 * told.total());
    // The bound holds with lead times, and for this policy with memory.
    assertThat(untold.bound().orElseThrow().reward()).isBetween(told.total(), 1.002 * told.total());
  }
}
