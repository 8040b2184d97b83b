package echelon.internal.learn.actorcritic;

import echelon.SupplyChain;
import echelon.bench.Jmh;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.SacSettings;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * One exploring action, and one update at batch 256, of the retailer in low-demand. It is not
 * calibrated, so that it does the same sums as its PyTorch twin.
 */
@State(Scope.Thread)
public class SacBenchmark extends Jmh {
  @Param({"fused", "dl4j"})
  public String backend;

  @Param({"64", "256"})
  public int width;

  private final float[][] observations = new float[1][];
  private final int[][] actions = {{0}, {2}};
  private SacLearner learner;

  @Setup
  public void fillBuffer() {
    Node settings = Node.parse("benchmark", "{\"algorithm\": \"sac\"}");
    for (String change :
        List.of(
            "batchSize=256",
            "replay.capacity=10000",
            "network.backend=" + backend,
            "network.hidden=" + List.of(width, width))) {
      settings = settings.with(new Change(change, "benchmark"));
    }
    Environment environment = SupplyChain.open("low-demand").newEnvironment();
    learner =
        new SacLearner(
            (SacSettings) LearnerSettings.read(settings),
            new Task(environment.agents().get(0), 10_000, 1, 1, Optional.empty(), 0),
            1);
    Step step = environment.reset(0);
    for (int day = 0; day < 10_000; day++) {
      observations[0] = (step.done() ? environment.reset(day) : step).observation(0);
      act();
      step = environment.step(actions);
      learner.observe(0, step.rewards()[0], step.observation(0), step.terminated(), false);
    }
  }

  @Benchmark
  public int act() {
    learner.act(observations, 1, actions);
    return actions[0][0];
  }

  @Benchmark
  public void update() {
    learner.step(0.5);
  }
}
