package echelon.internal.models;

import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.internal.play.Scoring;
import echelon.internal.solve.Deadline;
import java.util.List;

/** A model with its numbers: all that the commands know of it. Immutable. */
public interface Scenario {
  Model<?> model();

  /** The record that was read from the scenario file. */
  Record settings();

  /** The main numbers, in a few words. */
  String summary();

  Scoring scoring();

  Environment newEnvironment();

  /** The benchmarks on the scoreboard, the optimum first. */
  List<String> benchmarkNames();

  Solver newSolver(Deadline deadline);

  /** The rules that users may seat as {@code name:number}. */
  List<Rule> rules();

  Indicators newIndicators();

  TraceLayout traceLayout();

  /** Where a benchmark's policies earn its value, should its rules differ from the scenario's. */
  default Environment newEnvironmentFor(String benchmark) {
    return newEnvironment();
  }

  /** What a reader of any scoreboard must be told. */
  default List<String> notes() {
    return List.of();
  }

  default List<AgentSpec> agents() {
    return newEnvironment().agents();
  }

  default List<String> agentNames() {
    return agents().stream().map(AgentSpec::name).toList();
  }
}
