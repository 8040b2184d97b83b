package echelon.internal.cli;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.report.ScoreboardJson;
import echelon.internal.report.TensorBoard;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.RunFolder;
import echelon.internal.train.Run;
import echelon.internal.train.RunPlan;
import echelon.internal.train.RunRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "train",
    description =
        "Train one learner per agent, save the run, and score it against the benchmarks. Ctrl-C"
            + " saves and stops.",
    footer = {
      "",
      "Examples:",
      "  echelon train low-demand",
      "  echelon train high-demand --agents es --set reward=team",
      "  echelon train low-demand --agent retailer=base-stock --agent factory=dqn",
      "  echelon train --resume checkpoints/low-demand-seed0 --days 8000000"
    })
final class TrainCommand extends Subcommand {
  static final Path RUNS = Path.of("checkpoints");

  private static final List<String> WITH_RESUME =
      List.of("--resume", "--days", "--episodes", "--threads", "--json", "--tensorboard");

  @Parameters(
      paramLabel = "SCENARIO",
      arity = "0..1",
      description = "A JSON file, or a name from echelon list.")
  @Nullable String source;

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--agents",
      paramLabel = "SETTINGS",
      description =
          "Every agent's learner: a JSON file or a bundled name (default: the scenario's"
              + " \"agents\", or else sac; es for a network).")
  @Nullable String settings;

  @Option(
      names = "--agent",
      paramLabel = "NAME=SETTINGS|POLICY",
      description =
          "Give one agent its own learner, or a benchmark, a rule, or the frozen agent of another"
              + " run's folder. Repeatable.")
  List<String> agents = new ArrayList<>();

  @Option(
      names = "--agent-set",
      paramLabel = "[NAME.]PATH=VALUE",
      description =
          "Override a learner setting for all learners or one, as in factory.gamma=0.95."
              + " Repeatable.")
  List<String> settingOverrides = new ArrayList<>();

  @Option(
      names = "--homogeneous",
      description = "Train one policy that sees every agent's observation and acts for all.")
  boolean homogeneous;

  @Option(
      names = "--days",
      paramLabel = "N",
      description =
          "Simulated days to train for (default: from the settings). With --resume, the new total.")
  @Nullable Long days;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "N",
      description = "Days between checkpoints (default: a tenth of the run).")
  @Nullable Long checkpointEvery;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "The seed of the whole run (default: 0).")
  long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder for the run (default: a new one in ./checkpoints).")
  @Nullable Path folder;

  @Option(
      names = "--resume",
      paramLabel = "DIR",
      description = "Go on with the run in this folder.")
  @Nullable Path resume;

  @Option(
      names = "--tensorboard",
      description =
          "Also write the learning curves and the benchmarks to the run's tensorboard folder.")
  boolean tensorboard;

  @Mixin ScoreOptions score = new ScoreOptions();

  @Override
  public void run() {
    Optional<Long> total = Names.within("--days", days, 1, LearnerSettings.MAX_DAYS);
    ScenarioFile file = openScenario();
    Benchmarks benchmarks = new Benchmarks(file.scenario());
    Scorer scorer = score.scorer(benchmarks, 0);
    try (Run run =
        resume != null
            ? Run.resume(new RunFolder(resume), benchmarks, total)
            : create(benchmarks, file, total)) {
      file.scenario().solvable().longRunWarnings().forEach(err()::println);
      if (train(run, scorer)) {
        run.learningNote().ifPresent(err()::println);
        err().println("Scoring against the benchmarks...");
        JointPolicy learned = JointPolicy.ofRun(benchmarks, run.folder());
        print(scorer.afterTraining().score(Optional.of(learned), false), run.folder());
      }
    }
  }

  private ScenarioFile openScenario() {
    if (resume != null) {
      refuse(
          option -> !WITH_RESUME.contains(option),
          "does not go with --resume, which keeps the run's own scenario and settings");
      return ScenarioFile.read(new RunFolder(resume).readSpec().scenario(), resume);
    }
    if (source == null) {
      throw new BadInputException(
          "give a scenario, as in: echelon train low-demand; or --resume DIR");
    }
    return ScenarioFile.open(source, scenario.changes());
  }

  private Run create(Benchmarks benchmarks, ScenarioFile file, Optional<Long> total) {
    String learner = Objects.requireNonNullElse(settings, file.agents());
    List<Change> changes = Change.all(settingOverrides, "--agent-set");
    Optional<Long> every =
        Names.within("--checkpoint-every", checkpointEvery, 1, LearnerSettings.MAX_DAYS);
    RunRequest request = new RunRequest(learner, agents, changes, homogeneous, total, every, seed);
    String name = Bundled.stem(Objects.requireNonNull(source));
    Path usual = RUNS.resolve(name + "-seed" + seed);
    RunPlan plan =
        settings != null
            ? new RunPlan(request, benchmarks)
            : RunPlan.ofScenarioDefault(request, benchmarks, file.changed(), err()::println);
    return Run.create(
        plan, benchmarks, () -> folder != null ? new RunFolder(folder) : RunFolder.unused(usual));
  }

  private boolean train(Run run, Scorer scorer) {
    Path path = run.folder().path();
    tell(
        "Training %s, from day %,d to %,d, in %s",
        run.spec().describe(), run.day(), run.spec().days(), path);
    if (run.day() > 0 && run.day() < run.spec().days() && !run.spec().resumesExactly()) {
      err().println("DQN goes on from its saved weights, with an empty replay memory.");
    }
    if (tensorboard) {
      err().println("Watch with: tensorboard --logdir " + SalesOptions.quoted(path.toString()));
    }
    try (Interruption interruption = new Interruption()) {
      boolean finished;
      try (TrainingDisplay display =
          new TrainingDisplay(err(), run.day(), run.spec().days(), interruption)) {
        finished =
            run.train(
                score.threads(), tensorboard ? new TensorBoard(run, scorer, display) : display);
      }
      if (!finished) {
        tell(
            "Stopped and saved at day %,d. Go on with: echelon train --resume %s", run.day(), path);
      }
      return finished;
    }
  }

  private void print(Evaluation board, RunFolder saved) {
    if (score.json) {
      JsonObject json = ScoreboardJson.of(board, List.of());
      json.addProperty("run", saved.path().toString());
      out().print(Node.print(json));
    } else {
      out().print(score.show(board, false, List.of()));
      out().flush();
      tell("Saved in %s; look closer with echelon evaluate or echelon replay.", saved.path());
    }
  }
}
