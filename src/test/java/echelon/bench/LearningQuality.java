package echelon.bench;

import echelon.internal.models.Benchmark;
import echelon.internal.parallel.Crew;
import echelon.internal.run.Benchmarks;
import echelon.internal.run.Contender;
import echelon.internal.run.Models;
import echelon.internal.run.Progress;
import echelon.internal.run.Run;
import echelon.internal.run.RunFolder;
import echelon.internal.run.RunPlan;
import echelon.internal.run.RunRequest;
import echelon.internal.run.Scorer;
import echelon.internal.run.Seating;
import echelon.internal.solve.Deadline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/** Trains seeds 1 to 10, which no tuning used, and prints their shares of a benchmark. */
public final class LearningQuality {
  private static final int SEEDS = 10;
  private static final int EPISODES = 50_000;

  private LearningQuality() {}

  /** Takes cases of the form {@code SCENARIO,SETTINGS[,path=value]...}. */
  public static void main(String[] cases) throws IOException {
    Path scratch = Files.createTempDirectory("echelon-quality");
    try {
      for (String text : cases) {
        List<String> parts = List.of(text.split(","));
        Benchmarks benchmarks =
            new Benchmarks(
                Models.open(parts.get(0), parts.subList(2, parts.size())), Deadline.NONE);
        double optimum = ((Benchmark.Solved) benchmarks.get(Benchmark.TEAM_OPTIMUM)).total();
        Path folder = Files.createTempDirectory(scratch, "case");
        long start = System.nanoTime();
        double[] shares =
            IntStream.rangeClosed(1, SEEDS)
                .parallel()
                .mapToDouble(
                    seed ->
                        100
                            * score(benchmarks, parts.get(1), seed, folder.resolve("seed" + seed))
                            / optimum)
                .sorted()
                .toArray();
        System.out.printf(
            Locale.ROOT,
            "%s: median %.2f%%, worst %.2f%%, best %.2f%%; %.0f s a run%n",
            text,
            (shares[SEEDS / 2 - 1] + shares[SEEDS / 2]) / 2,
            shares[0],
            shares[SEEDS - 1],
            (System.nanoTime() - start) / 1e9 * Math.min(SEEDS, Crew.cores()) / SEEDS);
      }
    } finally {
      PathUtils.deleteDirectory(scratch);
    }
  }

  private static double score(Benchmarks benchmarks, String settings, long seed, Path path) {
    RunRequest request =
        new RunRequest(
            settings, List.of(), List.of(), false, Optional.empty(), Optional.empty(), seed);
    try (Run run =
        Run.create(new RunPlan(request, benchmarks), benchmarks, () -> new RunFolder(path))) {
      run.train(1, Progress.SILENT);
      Contender learned =
          Contender.ofRun(
              new Seating(benchmarks), run.folder(), run.spec(), Optional.empty(), Map.of());
      return learned
          .lineup(benchmarks.scenario())
          .simulate(EPISODES, Scorer.episodesOf(seed))
          .total()
          .mean();
    }
  }
}
