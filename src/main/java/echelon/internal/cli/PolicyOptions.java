package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The policies to evaluate or replay: a run's, with any agents replaced, or given policies in a
 * scenario.
 */
final class PolicyOptions {
  @Parameters(
      paramLabel = "DIR",
      description = "A run folder. Or a scenario, if --agent gives every agent a policy.")
  String source = "";

  @Option(
      names = "--agent",
      paramLabel = "NAME=DIR|POLICY",
      description =
          "Play an agent by another run's agent, a policy file, a benchmark or a rule, as in"
              + " factory=base-stock. See echelon list. Repeatable.")
  List<String> agents = new ArrayList<>();

  @Option(
      names = "--checkpoint",
      paramLabel = "DAY|best|calibrated",
      description =
          "Use the run's checkpoint of this day (default: the latest; see echelon list DIR), the"
              + " one with the best total, or the rule from which the networks started.")
  @Nullable String checkpoint;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of demand and all other randomness (default: 0).")
  long seed;

  @Option(
      names = "--backtest",
      description =
          "Play the real days of the scenario's demand file. In replay, --seed picks the episode.")
  boolean backtest;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  /** A joint policy with the benchmarks of its scenario. */
  record Opened(Benchmarks benchmarks, JointPolicy policies, Optional<RunFolder> run) {}

  Opened open() {
    RunFolder folder = new RunFolder(Path.of(source));
    if (!agents.isEmpty()
        && checkpoint == null
        && !folder.holdsRun()
        && Bundled.SCENARIOS.has(source)) {
      Benchmarks benchmarks =
          new Benchmarks(ScenarioFile.open(source, scenario.changes()).scenario());
      PolicyMapping mapping = new PolicyMapping(benchmarks);
      return new Opened(
          benchmarks, JointPolicy.of(mapping, mapping.assignments(agents)), Optional.empty());
    }
    RunSpec spec = folder.readSpec();
    Benchmarks benchmarks = new Benchmarks(Models.read(spec.scenario().with(scenario.changes())));
    if (backtest) {
      Backtest.requireSameSplit(spec.openScenario(), benchmarks.scenario());
    }
    PolicyMapping mapping = new PolicyMapping(benchmarks);
    Function<Optional<Long>, JointPolicy> at =
        day -> JointPolicy.ofRun(mapping, folder, spec, day, mapping.assignments(agents));
    return new Opened(
        benchmarks,
        at.apply(Optional.ofNullable(checkpoint).map(text -> day(text, folder, at))),
        Optional.of(folder));
  }

  private static long day(String text, RunFolder folder, Function<Optional<Long>, JointPolicy> at) {
    if (text.equalsIgnoreCase("best")) {
      JointPolicy latest = at.apply(Optional.empty());
      Optional<Long> best = latest.checkpoints().map(all -> all.best(latest));
      return best.orElse(folder.snapshotDay(Optional.empty()));
    }
    if (text.equalsIgnoreCase(Evaluation.CALIBRATED)) {
      if (!folder.isCalibrated()) {
        throw new BadInputException(folder.path() + ": the run has kept no calibrated rule");
      }
      return RunFolder.CALIBRATED;
    }
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException(
          "--checkpoint must be a day, best or calibrated, not " + Names.quote(text), e);
    }
  }
}
