package echelon.internal.study;

import echelon.core.BadInputException;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.OrderLevel;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.eval.Deviation;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.JointPolicy;
import echelon.internal.eval.LearningCurve;
import echelon.internal.eval.Scorer;
import echelon.internal.io.AtomicFiles;
import echelon.internal.json.Node;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Models;
import echelon.internal.solve.Deadline;
import echelon.internal.solve.search.RandomProblems;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import echelon.internal.train.Progress;
import echelon.internal.train.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.commons.io.file.PathUtils;
import org.nd4j.shade.guava.cache.CacheBuilder;

/** Carries out jobs, each on the calling thread alone. Safe for concurrent use. */
public final class Worker {
  /** Runs of one cell come one after another, and share their benchmarks. */
  private static final Map<String, Benchmarks> RECENT =
      CacheBuilder.newBuilder()
          .concurrencyLevel(1)
          .maximumSize(3)
          .<String, Benchmarks>build()
          .asMap();

  private Worker() {}

  /** Does a job, given as JSON, in a new folder under {@code scratch}. A failure is returned. */
  public static JobResult perform(String json, Path scratch) {
    try {
      return WorkerPool.alone(() -> new JobResult(files(Job.parse(json), scratch), "", false));
    } catch (BadInputException | DivergedException | UncheckedIOException e) {
      return JobResult.failed(e, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      return JobResult.failed(e, e.toString());
    }
  }

  private static Map<String, byte[]> files(Job job, Path scratch) {
    if (job instanceof Job.Train train) {
      try {
        Path folder = Files.createTempDirectory(scratch, "run");
        try {
          return train(train, new RunFolder(folder));
        } finally {
          PathUtils.deleteDirectory(folder);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(scratch + ": " + AtomicFiles.reason(e), e);
      }
    }
    Measures measures = new Measures();
    List<String> notes = new ArrayList<>();
    if (job instanceof Job.Solve solve) {
      Evaluation board =
          new Scorer(benchmarks(solve.scenario()), solve.episodes(), solve.seed(), 1)
              .score(Optional.empty(), false);
      measures.add(board);
      notes.addAll(notes(board));
    } else if (job instanceof Job.Compare compare) {
      List<ResultTable> tables = ((Solver.Comparing) solver(compare.scenario())).compare();
      measures.add(tables);
      tables.forEach(table -> notes.addAll(table.notes()));
    } else if (job instanceof Job.Negotiate negotiate) {
      measures.add(
          ((Solver.Negotiating) solver(negotiate.scenario())).negotiate(negotiate.terms()));
    } else if (job instanceof Job.Search search) {
      RandomProblems.attempt(search.shape(), search.seed())
          .forEach((trial, solved) -> measures.add(trial, Metric.Kind.SHARE, solved ? 1 : 0));
    }
    return Map.of(
        RunResult.FILE,
        new RunResult(job, measures.list(), List.of(), List.of(), notes, job.build(), List.of())
            .bytes());
  }

  private static Map<String, byte[]> train(Job.Train job, RunFolder folder) throws IOException {
    RunSpec spec = job.run();
    Benchmarks benchmarks = benchmarks(spec.scenario());
    List<String> notes = new ArrayList<>();
    LearningCurve curve;
    try (Run run = Run.create(spec, Map.of(), benchmarks, () -> folder)) {
      run.train(1, Progress.SCRATCH);
      run.learningNote().ifPresent(notes::add);
      curve = LearningCurve.measured(run.metrics());
    }
    JointPolicy learned = JointPolicy.ofRun(benchmarks, folder);
    Scorer scorer = new Scorer(benchmarks, job.episodes(), spec.seed(), 1);
    Evaluation board = scorer.score(Optional.of(learned), false);
    notes.addAll(notes(board));
    Measures measures = new Measures().add(board);
    if (job.backtest()) {
      Scorer real = scorer.backtesting();
      measures.addBacktest(
          real.score(Optional.of(learned), true), real.backtest().orElseThrow().periods());
      real.backtest().flatMap(Backtest::drift).ifPresent(notes::add);
      if (!real.backtest().orElseThrow().isHeldOut()) {
        notes.add(
            "Warning: nothing is held out, so the backtest is on periods that training drew on; set"
                + " the demand's holdOut.");
      }
    }
    if (job.deviation()) {
      for (Deviation.Gain gain : new Deviation(scorer, learned, Optional.empty()).gains(1)) {
        measures.add(Measures.deviationGain(gain.agent()), Metric.Kind.AMOUNT, gain.gain());
        if (gain.method() == Method.SIMULATED) {
          notes.add(
              "The deviation gain of "
                  + gain.agent()
                  + " is an estimate, that of the best policy tried.");
        }
      }
    }

    Map<String, byte[]> files = new TreeMap<>(folder.essentials());
    List<OrderLevel> levels = job.backtest() ? benchmarks.orderLevels() : List.of();
    RunResult result =
        new RunResult(
            job, measures.list(), curve.days(), curve.scores(), notes, job.build(), levels);
    files.put(RunResult.FILE, result.bytes());
    return files;
  }

  /**
   * The scoreboard's notes, and a warning for each unsettled search, since a study does not show
   * the benchmarks' details.
   */
  static List<String> notes(Evaluation board) {
    List<String> notes = new ArrayList<>(board.notes());
    for (Evaluation.Row row : board.rows()) {
      if (row.result().unsettled()) {
        notes.add(
            "Warning: the search for %s was cut short or did not settle, so differences from it mean little."
                .formatted(row.name()));
      }
    }
    return notes;
  }

  private static Solver solver(Node scenario) {
    return Models.read(scenario).solvable().newSolver(Deadline.NONE);
  }

  private static synchronized Benchmarks benchmarks(Node scenario) {

    // Thousands of cells would flood the cache on disk, and their results are kept anyway.
    return RECENT.computeIfAbsent(
        scenario.toString(),
        any -> new Benchmarks(Models.read(scenario), Deadline.NONE, Optional.empty()));
  }
}
