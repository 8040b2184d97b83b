package echelon.internal.cli;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.report.ScoreboardJson;
import echelon.internal.report.ScoreboardText;
import echelon.internal.scenario.Benchmarks;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a scoreboard is made and printed. */
final class ScoreOptions {
  @Option(
      names = "--episodes",
      paramLabel = "N",
      description =
          "Episodes behind each simulated value (default: 10000; fewer if they are long).")
  @Nullable Integer episodes;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "The most threads for learning and simulation (default: all cores). Results do not depend"
              + " on it.")
  int threads = WorkerPool.cores();

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  int threads() {
    return Names.within("--threads", threads, 1, 4096).orElseThrow();
  }

  Optional<Integer> episodes() {
    return Names.within("--episodes", episodes, 2, Scorer.MAX_EPISODES);
  }

  Scorer scorer(Benchmarks benchmarks, long seed) {
    return new Scorer(benchmarks, episodes(), seed, threads());
  }

  String show(Evaluation board, boolean withIndicators, List<ResultTable> findings) {
    return json
        ? Node.print(ScoreboardJson.of(board, findings))
        : ScoreboardText.of(board, withIndicators, findings);
  }
}
