package echelon.internal.cli;

import echelon.internal.eval.Replay;
import echelon.internal.report.ReplayHtml;
import echelon.internal.report.ReplayText;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "replay",
    description =
        "Show one episode of a run day by day, beside the optimal policy on the same demand.",
    footer = {
      "",
      "Examples:",
      "  echelon replay checkpoints/example-low-demand --html replay.html",
      "  echelon replay checkpoints/example-low-demand --checkpoint 6000 --seed 7"
    })
final class ReplayCommand extends Subcommand {
  @Mixin PolicyOptions players = new PolicyOptions();

  @Option(names = "--csv", paramLabel = "FILE", description = "Also write the days as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write one offline page with charts and the learning curve.")
  @Nullable Path html;

  @Override
  public void run() {
    PolicyOptions.Opened opened = players.open();
    checkOutputs(csv, html);
    opened.benchmarks().scenario().solvable().longRunWarnings().forEach(err()::println);
    opened.benchmarks().reportTo(err()::println);
    Replay replay =
        new Replay(opened.benchmarks(), opened.policies(), players.seed, players.backtest);
    if (html != null) {

      write(html, ReplayHtml.of(replay, opened.run()));
    }
    if (csv != null) {
      write(csv, ReplayText.csv(replay));
    }
    replay.warning().ifPresent(err()::println);
    out().print(ReplayText.terminal(replay));
  }
}
