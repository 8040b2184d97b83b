package echelon.internal.cli;

import echelon.internal.benchmark.ResultTable;
import echelon.internal.eval.Deviation;
import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.report.SeriesCsv;
import echelon.internal.scenario.HistoryBacktest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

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
  @Mixin PolicyOptions players = new PolicyOptions();
  @Mixin ScoreOptions score = new ScoreOptions();

  @Option(
      names = "--deviation",
      description = "Also find how much each firm could gain by changing its policy alone.")
  boolean deviation;

  @Option(
      names = "--days",
      paramLabel = "N",
      description =
          "With --deviation: how long to train a best response that cannot be solved for (default:"
              + " 30%% of the days of es).")
  @Nullable Long days;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "With a history: also write each series' total under each policy as CSV.")
  @Nullable Path csv;

  @Override
  public void run() {
    if (!deviation) {
      refuse("--days"::equals, "goes with --deviation");
    }
    if (players.backtest) {
      refuse(
          List.of("--episodes", "--deviation")::contains,
          "does not go with --backtest, whose days are given");
    }
    Optional<Long> length = Names.within("--days", days, 1, LearnerSettings.MAX_DAYS);
    PolicyOptions.Opened opened = players.open();
    checkOutputs(csv);
    if (HistoryBacktest.of(opened.benchmarks().scenario(), true, 0).isEmpty()) {
      refuse("--csv"::equals, "needs demand with \"fit\": \"history\"");
    }
    Scorer scorer = score.scorer(opened.benchmarks(), players.seed);
    Evaluation board =
        (players.backtest ? scorer.backtesting() : scorer)
            .score(Optional.of(opened.policies()), true);
    if (csv != null) {
      write(csv, SeriesCsv.of(board));
    }
    List<ResultTable> findings = new ArrayList<>();
    if (deviation) {
      err().println("Looking for each firm's best response...");
      Deviation search = new Deviation(scorer, opened.policies(), length);
      findings.add(Deviation.table(search.gains(score.threads())));
    }
    out().print(score.show(board, true, findings));
  }
}
