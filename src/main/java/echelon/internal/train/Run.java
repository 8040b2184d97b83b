package echelon.internal.train;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Sample;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.state.StateStream;
import echelon.internal.store.FolderLock;
import echelon.internal.store.Metrics;
import echelon.internal.store.PolicyFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import echelon.internal.store.StateFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;

/** A run that this process may write to: trains, measures and saves. */
public final class Run implements AutoCloseable {
  private static final int MEASUREMENTS_PER_CHECKPOINT = 4;
  private static final int TEST_EPISODES = 100;
  private static final int TEST_DAYS = 5_000;

  private final RunFolder folder;
  private final FolderLock lock;
  private final TrainingState state;
  private final RunSpec spec;
  private final long fingerprint;
  private long savedDay;
  private boolean savedCalibration;

  /** All that a run keeps in memory. */
  private static final class TrainingState {
    final Scenario scenario;
    final Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    final TrainingSetup setup;
    final Metrics metrics;
    final Training training;

    TrainingState(RunSpec spec, Benchmarks benchmarks, Function<String, Path> frozenFiles) {
      scenario = benchmarks.scenario();
      List<String> agents = scenario.agentNames();
      for (int agent = 0; agent < agents.size(); agent++) {
        PolicySpec player = spec.policyOf(agent);
        if (player instanceof PolicySpec.Fixed rule) {
          fixed.put(agent, new PolicyMapping(benchmarks).named(agent, rule.policy()));
        } else if (player instanceof PolicySpec.Frozen) {
          fixed.put(
              agent, PolicyFile.read(frozenFiles.apply(player.agent())).playerFor(scenario, agent));
        }
      }
      setup = TrainingSetup.of(spec, scenario, fixed);
      metrics = new Metrics(agents, spec.learners());
      training = Training.of(setup);
    }

    void sync(StateStream stream) throws IOException {
      training.sync(stream);
      setup.returns().sync(stream);
      metrics.sync(stream);
    }
  }

  private Run(RunFolder folder, FolderLock lock, RunSpec spec, TrainingState state) {
    this.folder = folder;
    this.lock = lock;
    this.spec = spec;
    this.state = state;
    fingerprint = folder.fingerprint();
    savedDay = state.training.day();
  }

  /** Starts a run. The folder is asked for only once nothing else can go wrong. */
  public static Run create(RunPlan plan, Benchmarks benchmarks, Supplier<RunFolder> destination) {
    return create(plan.spec(), plan.frozenFiles, benchmarks, destination);
  }

  /** Refuses what {@link #create} would, and writes nothing. */
  public static void check(RunSpec spec, Map<String, Path> frozen, Benchmarks benchmarks) {
    new TrainingState(spec, benchmarks, agent -> Objects.requireNonNull(frozen.get(agent)))
        .training.learners();
  }

  /** The same, given the policy file of each frozen agent. */
  public static Run create(
      RunSpec spec,
      Map<String, Path> frozen,
      Benchmarks benchmarks,
      Supplier<RunFolder> destination) {
    TrainingState state =
        new TrainingState(spec, benchmarks, agent -> Objects.requireNonNull(frozen.get(agent)));
    RunFolder folder = destination.get();
    folder.requireVacant();
    return underLock(
        folder,
        lock -> {
          folder.requireVacant();
          frozen.forEach(folder::copyPartner);
          folder.writeSpec(spec);
          Run run = new Run(folder, lock, spec, state);
          run.saveState(Progress.SILENT);
          return run;
        });
  }

  /** Picks a run up at its last checkpoint, to go on to its own total of days or a new one. */
  public static Run resume(RunFolder folder, Benchmarks benchmarks, Optional<Long> total) {
    return underLock(
        folder,
        lock -> {
          RunSpec stored = folder.readSpec();
          RunSpec spec = total.map(stored::withDays).orElse(stored);
          TrainingState state = new TrainingState(spec, benchmarks, folder::partner);
          // With neither state nor snapshots, the run was stopped before it began.
          if (Files.exists(folder.state()) || !folder.snapshotDays().isEmpty()) {
            StateFile.read(folder.state(), folder.fingerprint(), state::sync);
          }
          Run run = new Run(folder, lock, spec, state);
          long reached = folder.snapshotDays().stream().reduce(run.day(), Math::max);
          if (spec.days() < reached) {
            throw new BadInputException(
                "%s: already at day %s; the days are the new total, so they must be at least that"
                    .formatted(folder.path(), reached));
          }
          if (spec.days() != stored.days()) {
            folder.writeLength(spec);
          }
          return run;
        });
  }

  private static Run underLock(RunFolder folder, Function<FolderLock, Run> open) {
    FolderLock lock = folder.lock();
    try {
      return open.apply(lock);
    } catch (RuntimeException | Error e) {
      lock.close();
      throw e;
    }
  }

  public RunFolder folder() {
    return folder;
  }

  public RunSpec spec() {
    return spec;
  }

  public Metrics metrics() {
    return state.metrics;
  }

  public long day() {
    return state.training.day();
  }

  /**
   * Trains to the run's last day, or until asked to stop.
   *
   * @return whether the run is finished
   * @throws DivergedException if a learner diverges; the last checkpoint is kept
   */
  public boolean train(int threads, Progress progress) {
    lock.warning().ifPresent(progress::warn);
    if (day() == spec.days()) {
      saveMetrics(progress);
    }
    saveCalibration();
    long measureEvery = Math.max(1, spec.checkpointEvery() / MEASUREMENTS_PER_CHECKPOINT);
    try (WorkerPool pool = new WorkerPool(Training.threads(state.setup, threads))) {
      while (day() < spec.days()) {
        if (progress.stopRequested()) {
          policies();
          saveState(progress);
          return false;
        }
        long before = day();
        state.training.advance(pool);
        saveCalibration();
        boolean checkpoint = day() == spec.days() || crossed(before, spec.checkpointEvery());
        if (checkpoint || crossed(before, measureEvery)) {
          progress.measured(day(), measure());
        }
        if (day() == spec.days() || (checkpoint && progress.keepsCheckpoints())) {
          long name = checkpointDay();
          saveSnapshot(name, policies());
          saveState(progress);
          savedDay = name;
        }
        progress.reached(day());
      }
      if (!folder.snapshotDays().contains(day())) {
        saveSnapshot(day(), policies()); // A stopped run was told to end on the day it had reached.
      }
      return true;
    } catch (DivergedException e) {
      throw new DivergedException(
          "%s (day %s). %s keeps the checkpoint of day %s. Try a lower learning rate."
              .formatted(e.getMessage(), day(), folder.path(), savedDay));
    }
  }

  /**
   * A note if a learner has made no update, the run being shorter than its warm-up, or gained
   * nothing.
   */
  public Optional<String> learningNote() {
    StringJoiner idle = new StringJoiner(" and ");
    for (PolicySpec.Learning learner : spec.learners()) {
      String firstColumn = learner.agent() + "." + learner.settings().diagnostics().get(0);
      if (Arrays.stream(state.metrics.column(firstColumn)).allMatch(Double::isNaN)) {
        idle.add(learner.agent());
      }
    }
    String note =
        "Too few days for " + idle + " to start learning, so the scores are of untrained networks.";
    return Optional.of(note).filter(any -> idle.length() > 0).or(state.training::note);
  }

  private boolean crossed(long before, long interval) {
    return day() / interval > before / interval;
  }

  /** Each learner's policy; fails if one has diverged. */
  private List<TrainedPolicy> policies() {
    List<TrainedPolicy> policies = new ArrayList<>();
    for (Learner learner : state.training.learners()) {
      try {
        policies.add(learner.policy());
      } catch (DivergedException e) {
        throw Training.blame(spec.learners().get(policies.size()), e);
      }
    }
    return policies;
  }

  /** Adds a row to the metrics, and returns the team's score on the test episodes. */
  private double measure() {
    List<Policy> players = state.setup.players(policies()).stream().map(Supplier::get).toList();
    Scoring scoring = state.scenario.scoring();
    Sample sample =
        new EpisodeRunner(state.scenario.newEnvironment(), scoring, players)
            .simulate(
                state.scenario.episodesWithin(TEST_EPISODES, TEST_DAYS),
                RandomStream.derive(spec.seed(), "test episodes"));
    // Training episodes count whole, warm-up included.
    int periods = scoring.per() == Scoring.Per.PERIOD ? scoring.periods() : 1;
    Map<Learner, List<Double>> diagnostics = new HashMap<>(); // Agents may share a learner.
    List<Double> losses = new ArrayList<>();
    for (Learner learner : state.training.learners()) {
      losses.addAll(diagnostics.computeIfAbsent(learner, any -> learner.diagnostics().take()));
    }
    Returns returns = state.setup.returns();
    state.metrics.add(
        day(),
        returns.episodes(),
        sample.agents().stream().mapToDouble(agent -> scoring.shown(agent.mean())).toArray(),
        Arrays.stream(returns.take()).map(total -> scoring.shown(total / periods)).toArray(),
        losses);
    return scoring.shown(sample.total().mean());
  }

  /**
   * Calibration and generations end on irregular days. So a checkpoint is named for the day on
   * which it was due, which users and scripts can predict.
   */
  private long checkpointDay() {
    boolean calibrated = state.setup.settings().stream().anyMatch(LearnerSettings::calibrate);
    return calibrated && day() < spec.days() ? day() - day() % spec.checkpointEvery() : day();
  }

  private void saveCalibration() {
    List<TrainedPolicy> found = savedCalibration ? List.of() : state.training.calibrated();
    if (!found.isEmpty()) {
      saveSnapshot(RunFolder.CALIBRATED, found);
      savedCalibration = true;
    }
  }

  private void saveSnapshot(long name, List<TrainedPolicy> policies) {
    Map<String, byte[]> files = new LinkedHashMap<>();
    for (int i = 0; i < policies.size(); i++) {
      List<String> agents = state.setup.groups().get(i).agentNames();
      byte[] file = PolicyFile.toBytes(state.scenario, agents, policies.get(i));
      files.put(spec.learners().get(i).agent(), file);
    }
    folder.writeSnapshot(name, files);
  }

  /** The state goes last: whatever was written before a crash is written again on resuming. */
  private void saveState(Progress progress) {
    saveMetrics(progress);
    StateFile.write(folder.state(), fingerprint, state::sync);
    savedDay = day();
  }

  /** The state holds the metrics too, so nothing is lost if their file cannot be replaced. */
  private void saveMetrics(Progress progress) {
    try {
      state.metrics.write(folder.metrics());
    } catch (UncheckedIOException e) {
      progress.warn(
          "Warning: " + e.getMessage() + ". The next checkpoint, or resuming, writes it whole.");
    }
  }

  @Override
  public void close() {
    lock.close();
  }
}
