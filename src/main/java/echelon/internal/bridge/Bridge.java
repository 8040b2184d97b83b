package echelon.internal.bridge;

import com.google.gson.JsonObject;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.RecordWriter;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Batchable;
import echelon.internal.report.ScoreboardJson;
import echelon.internal.report.TensorBoard;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.RunFolder;
import echelon.internal.train.Progress;
import echelon.internal.train.Run;
import echelon.internal.train.RunPlan;
import echelon.internal.train.RunRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A scenario, as the Python package calls it. Results cross as JSON, and null asks for the usual
 * value.
 */
public final class Bridge {
  private static final int MAX_ENVIRONMENTS = 1 << 20;

  private final String stem;
  private final ScenarioFile file;
  private final Scenario scenario;
  private final Benchmarks benchmarks;
  private final PolicyMapping mapping;

  /** What Python needs to make its spaces. */
  private record Description(List<AgentSpec> agents, List<Feature> state, List<String> info) {}

  /** Each override is {@code path=value}. */
  public Bridge(String name, String[] overrides) {
    stem = Bundled.stem(name);
    file = ScenarioFile.open(name, Change.all(List.of(overrides), "override"));
    scenario = file.scenario();
    benchmarks = new Benchmarks(scenario);
    mapping = new PolicyMapping(benchmarks);
  }

  public String describe() {
    Environment environment = scenario.newEnvironment();
    List<Feature> state =
        environment.stateFeatures().isEmpty()
            ? IntStream.range(0, environment.reset(0).state().length)
                .mapToObj(i -> new Feature("state-" + i, -Float.MAX_VALUE, Float.MAX_VALUE))
                .toList()
            : environment.stateFeatures();
    return RecordWriter.of(new Description(scenario.agents(), state, environment.infoNames()))
        .toString();
  }

  /** The position of the agent with this name. */
  public int agent(String name) {
    return mapping.agent(name);
  }

  private Map<Integer, Supplier<Policy>> policies(String[] assignments) {
    Map<Integer, Supplier<Policy>> policies = new TreeMap<>();
    mapping
        .assignments(List.of(assignments))
        .forEach((agent, policy) -> policies.put(agent, mapping.policy(agent, policy)));
    return policies;
  }

  /** One episode at a time. Each partner is {@code NAME=POLICY}, and the caller plays the rest. */
  public SeparateEpisodes single(String[] partners) {
    return new SeparateEpisodes(scenario, policies(partners), 1);
  }

  /** The same for many, of which the caller plays one agent. */
  public Episodes many(String[] partners, long count) {
    int rows = Names.within("num_envs", count, 1, MAX_ENVIRONMENTS).orElseThrow().intValue();
    return scenario.newEnvironment() instanceof Batchable model
        ? new BatchedEpisodes(scenario, model, policies(partners), rows)
        : new SeparateEpisodes(scenario, policies(partners), rows);
  }

  private Scorer scorer(@Nullable Long episodes, long seed) {
    Optional<Long> count = Names.within("episodes", episodes, 2, Scorer.MAX_EPISODES);
    return new Scorer(benchmarks, count.map(Long::intValue), seed, WorkerPool.cores());
  }

  static String json(Evaluation board, List<ResultTable> findings) {
    return ScoreboardJson.of(board, findings).toString();
  }

  public String solve(@Nullable Long episodes, long seed) {
    return json(scorer(episodes, seed).score(Optional.empty(), false), benchmarks.findings());
  }

  /** For policies that all have names. */
  public String evaluate(String[] policies, @Nullable Long episodes, long seed) {
    JointPolicy joint = JointPolicy.of(mapping, mapping.assignments(List.of(policies)));
    return json(scorer(episodes, seed).score(Optional.of(joint), true), List.of());
  }

  public Recording record(String[] partners, @Nullable Long episodes, long seed) {
    return new Recording(scorer(episodes, seed), policies(partners));
  }

  /**
   * Trains into the folder, or into a new one {@code inside} it. A run that another thread stops is
   * saved, and gives no scoreboard.
   */
  public @Nullable String train(
      String folder,
      boolean inside,
      @Nullable String settings,
      String[] exceptions,
      String[] changes,
      @Nullable Long days,
      long seed,
      boolean tensorboard,
      AtomicBoolean stop) {
    String learner = Objects.requireNonNullElse(settings, file.agents());
    List<Change> overrides = Change.all(List.of(changes), "agent override");
    Optional<Long> length = Names.within("days", days, 1, LearnerSettings.MAX_DAYS);
    RunRequest request =
        new RunRequest(
            learner, List.of(exceptions), overrides, false, length, Optional.empty(), seed);
    List<String> notes = new ArrayList<>();
    Scorer scorer = scorer(null, 0);
    Supplier<RunFolder> place =
        () ->
            inside
                ? RunFolder.unused(Path.of(folder, stem + "-seed" + seed))
                : new RunFolder(Path.of(folder));
    RunPlan plan =
        settings != null
            ? new RunPlan(request, benchmarks)
            : RunPlan.ofScenarioDefault(request, benchmarks, file.changed(), notes::add);
    try (Run run = Run.create(plan, benchmarks, place)) {
      Progress progress =
          new Progress() {
            @Override
            public void measured(long day, double score) {
              // The metrics file has it.
            }

            @Override
            public boolean stopRequested() {
              return stop.get();
            }
          };
      if (!run.train(
          WorkerPool.cores(), tensorboard ? new TensorBoard(run, scorer, progress) : progress)) {
        return null;
      }
      JointPolicy learned = JointPolicy.ofRun(benchmarks, run.folder());
      JsonObject json =
          ScoreboardJson.of(scorer.afterTraining().score(Optional.of(learned), false), List.of());
      run.learningNote().ifPresent(notes::add);
      notes.forEach(json.getAsJsonArray("notes")::add);
      json.addProperty("run", run.folder().path().toString());
      return json.toString();
    }
  }
}
