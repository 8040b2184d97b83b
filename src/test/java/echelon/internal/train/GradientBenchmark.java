package echelon.internal.train;

import echelon.bench.Jmh;
import echelon.internal.learn.LearnerSettings;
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
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A step of the gradient learner after calibration, with default settings. */
@State(Scope.Thread)
public class GradientBenchmark extends Jmh {
  /** A number stands for a warehouse with so many stores, each with its own network. */
  @Param({"lost-sales", "10", "30", "100"})
  public String scenario;

  @Param({"1", "2"})
  public int threads;

  private Training training;
  private WorkerPool pool;

  @Setup
  public void begin() {
    Scenario opened =
        scenario.matches("\\d+")
            ? Scenarios.warehouse(Integer.parseInt(scenario))
            : Scenarios.open(scenario);
    RunRequest request =
        new RunRequest(
            "gradient",
            List.of(),
            List.of(),
            false,
            Optional.of(LearnerSettings.MAX_DAYS),
            Optional.empty(),
            1);
    RunSpec spec = new RunPlan(request, new Benchmarks(opened, Deadline.NONE)).spec();
    training = Training.of(TrainingSetup.of(spec, opened, Map.of()));
    pool = new WorkerPool(threads);
    while (training.calibrated().isEmpty()) {
      training.advance(pool);
    }
  }

  @TearDown
  public void end() {
    pool.close();
  }

  @Benchmark
  public void step() {
    training.advance(pool);
  }
}
