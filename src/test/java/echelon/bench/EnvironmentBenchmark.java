package echelon.bench;

import echelon.SupplyChain;
import echelon.core.Environment;
import echelon.core.Step;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** A day of high-demand under base-stock orders, with its share of the resets. */
@State(Scope.Thread)
public class EnvironmentBenchmark extends Jmh {
  private final Environment environment = SupplyChain.open("high-demand").newEnvironment();
  private final int[][] actions = environment.newActions();
  private long episode;
  private Step step = environment.reset(episode);

  @Benchmark
  public Step step() {
    if (step.done()) {
      step = environment.reset(++episode);
    }
    for (int agent = 0; agent < actions.length; agent++) {
      actions[agent][0] = Math.max(0, 20 - (int) step.observation(agent)[0]);
    }
    step = environment.step(actions);
    return step;
  }
}
