package echelon.internal.cli;

import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "evaluate",
    description =
        "Score a run against the benchmarks on common random numbers, with fill rates, stock,"
            + " bullwhip and honesty.",
    footer = {
      "",
      "Examples:",
      "  echelon evaluate checkpoints/example-low-demand",
      "  echelon evaluate checkpoints/example-low-demand --set sharing=lie",
      "  echelon evaluate checkpoints/example-low-demand --agent factory=base-stock:5"
    })
final class EvaluateCommand extends Subcommand {
  @Mixin LineupOptions lineup = new LineupOptions();
  @Mixin ScoreOptions score = new ScoreOptions();

  @Override
  public void run() {
    LineupOptions.Opened opened = lineup.open();
    out()
        .print(
            score.show(
                score
                    .scorer(opened.benchmarks(), lineup.seed)
                    .score(Optional.of(opened.contender()), true),
                true));
  }
}
