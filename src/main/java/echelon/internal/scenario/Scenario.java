package echelon.internal.scenario;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.internal.benchmark.Solver;
import echelon.internal.data.Demand;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandLaw;
import echelon.internal.sim.Rule;
import echelon.internal.sim.TraceLayout;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicators;
import java.util.List;
import java.util.stream.Stream;

/** A model with its numbers: all that the commands know of it. Immutable. */
public interface Scenario extends Playground {
  Model<?> model();

  /** The record that was read from the scenario file. */
  Record settings();

  /** The main numbers, in a few words. */
  String summary();

  Environment newEnvironment();

  /** The benchmarks on the scoreboard, the optimum first. */
  List<String> benchmarkNames();

  Solver newSolver(Deadline deadline);

  /** The rules that users may seat as {@code name:number}. */
  List<Rule> rules();

  Indicators newIndicators();

  TraceLayout traceLayout();

  @Override
  default Environment newEnvironmentFor(String benchmark) {
    return newEnvironment();
  }

  /** What a reader of any scoreboard must be told. */
  default List<String> notes() {
    return List.of();
  }

  /** Whether every agent is trained on the total of all scores. */
  boolean cooperative();

  /** The change that has every agent trained on its own score. */
  default String ownReward() {
    return "reward=own";
  }

  /**
   * How many times dearer than usual a simulated period is, so that fewer are played by default.
   */
  default double effort() {
    return 1;
  }

  /** With another seed for any benchmark that is found by simulation. */
  default Scenario reseeded(long seed) {
    return this;
  }

  default List<AgentSpec> agents() {
    return newEnvironment().agents();
  }

  default List<String> agentNames() {
    return agents().stream().map(AgentSpec::name).toList();
  }

  /** A scenario that one demand drives, for which real days can stand in. */
  interface OnDemand extends Scenario {
    DemandLaw law();

    Demand demand();

    Environment newEnvironmentFor(String benchmark, DemandFeed feed);

    @Override
    default Environment newEnvironmentFor(String benchmark) {
      return newEnvironmentFor(benchmark, DemandFeed.of(demand()));
    }

    @Override
    default Environment newEnvironment() {
      return newEnvironmentFor("");
    }

    @Override
    default List<String> notes() {
      return DemandLaw.describe(Stream.of(law()));
    }
  }

  /** Holds what every scenario is made from. */
  abstract class Base<S extends Record> implements Scenario {
    private final Model<?> model;
    private final S settings;

    protected Base(Model<?> model, S settings) {
      this.model = model;
      this.settings = settings;
    }

    @Override
    public final Model<?> model() {
      return model;
    }

    @Override
    public final S settings() {
      return settings;
    }
  }
}
