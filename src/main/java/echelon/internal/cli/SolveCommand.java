package echelon.internal.cli;

import echelon.internal.run.Benchmarks;
import echelon.internal.run.Models;
import echelon.internal.solve.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "solve",
    description = "Compute a scenario's benchmarks, without training.",
    footer = {
      "",
      "Examples:",
      "  echelon solve high-demand",
      "  echelon solve low-demand --set retailer.stockoutCost=20 --json"
    })
final class SolveCommand extends Subcommand {
  @Parameters(paramLabel = "SCENARIO", description = "A JSON file, or a name from echelon list.")
  String source = "";

  @Mixin ScenarioOptions scenario = new ScenarioOptions();

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop the solvers after about this long, and report what they have.")
  @Nullable Double timeLimit;

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Decides the episodes of simulated values (default: 0).")
  long seed;

  @Mixin ScoreOptions score = new ScoreOptions();

  @Override
  public void run() {
    Deadline deadline =
        within("--time-limit", timeLimit, 0, 1_000_000_000)
            .map(Deadline::after)
            .orElse(Deadline.NONE);
    Benchmarks benchmarks = new Benchmarks(Models.open(source, scenario.overrides), deadline);
    out().print(score.show(score.scorer(benchmarks, seed).score(Optional.empty(), false), false));
  }
}
