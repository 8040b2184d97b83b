package echelon.internal.train;

import echelon.bench.Jmh;
import echelon.internal.json.Change;
import echelon.internal.learn.calibration.LevelSearch;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.internal.store.RunSpec;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A day of the steady training loop , with default settings. */
@State(Scope.Thread)
public class TrainingBenchmark extends Jmh {
  private static final int CALIBRATED = 2_500_000;
  private static final int DAYS = 1 << 20;

  @Param({"es", "sac", "ppo"})
  public String settings;

  /**
   * A number stands for a warehouse with alike stores, so many firms in all, which share
   * parameters.
   */
  @Param("low-demand")
  public String scenario;

  @Param({"1", "2"})
  public int threads;

  private TrainingSetup setup;
  private Training training;
  private WorkerPool pool;

  @Setup
  public void begin() {
    boolean warehouse = scenario.matches("\\d+");
    Scenario opened =
        warehouse ? Scenarios.warehouse(Integer.parseInt(scenario) - 1) : Scenarios.open(scenario);
    RunRequest request =
        new RunRequest(
            settings,
            List.of(),
            Change.all(warehouse ? List.of("shareParameters=true") : List.of(), "benchmark"),
            false,
            Optional.empty(),
            Optional.empty(),
            1);
    RunSpec spec = new RunPlan(request, new Benchmarks(opened, Deadline.NONE)).spec();
    setup = TrainingSetup.of(spec, opened, Map.of());
    pool = new WorkerPool(threads);
  }

  /** Starts a new run when the last has too few days left, and gets past its calibration. */
  @Setup(Level.Invocation)
  public void renew() {
    if (training == null || training.day() + 2 * DAYS > setup.days()) {
      training = Training.of(setup);
      while (training.day() < CALIBRATED || training.learners().get(0) instanceof LevelSearch) {
        training.advance(pool);
      }
    }
  }

  @TearDown
  public void end() {
    pool.close();
  }

  @Benchmark
  @OperationsPerInvocation(DAYS)
  public void day() {
    long until = training.day() + DAYS;
    while (training.day() < until) {
      training.advance(pool);
    }
  }
}
