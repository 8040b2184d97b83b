package echelon.internal.cli;

import echelon.internal.io.Node;
import echelon.internal.parallel.Crew;
import echelon.internal.report.ScoreboardJson;
import echelon.internal.report.ScoreboardText;
import echelon.internal.run.Benchmarks;
import echelon.internal.run.Scoreboard;
import echelon.internal.run.Scorer;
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
  int threads = Crew.cores();

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  int threads() {
    return Subcommand.within("--threads", threads, 1, 4096).orElseThrow();
  }

  Scorer scorer(Benchmarks benchmarks, long seed) {
    return new Scorer(
        benchmarks,
        Subcommand.within("--episodes", episodes, 2, Scorer.MAX_EPISODES),
        seed,
        threads());
  }

  String show(Scoreboard board, boolean withIndicators) {
    if (json) {
      return Node.print(ScoreboardJson.of(board));
    }
    ScoreboardText text = new ScoreboardText(board);
    return withIndicators ? text.summary() + "\n" + text.indicators() : text.summary();
  }
}
