package echelon.internal.scenario;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.data.Panel;
import echelon.internal.data.Windows;
import echelon.internal.io.Names;
import echelon.internal.play.Estimate;
import echelon.internal.play.RealDates;
import java.util.List;
import java.util.Optional;

/**
 * A scenario with a history on a range of its dates, as one episode for each series of a catalogue.
 */
public record HistoryBacktest(Scenario scenario, RealDates dates, Windows.Whole windows)
    implements Backtest {
  /**
   * On the held-out dates if they are wanted and there are any, and else on the training dates.
   * Empty without a history.
   */
  public static Optional<HistoryBacktest> of(Scenario scenario, boolean heldOut, long first) {
    return RealDates.of(scenario.newEnvironment())
        .map(
            dates -> {
              Panel panel = dates.windows().panel();
              Windows.Whole all = dates.windows().allDates(heldOut);
              return new HistoryBacktest(
                  scenario, dates, all.startingWith(Math.floorMod(first, panel.copies())));
            });
  }

  public Panel panel() {
    return windows.panel();
  }

  @Override
  public Scoring scoring() {
    return RealDates.scoring(scenario.scoring(), windows);
  }

  @Override
  public Environment newEnvironmentFor(String benchmark) {
    return dates.over(windows);
  }

  @Override
  public int episodes() {
    return panel().copies();
  }

  @Override
  public int periods() {
    return windows.openDates();
  }

  @Override
  public boolean isHeldOut() {
    return windows.isHeldOut();
  }

  @Override
  public String episode() {
    List<String> labels = panel().labels(windows.firstCopy());
    return (labels.isEmpty() ? "" : "series " + String.join(" ", labels) + " on ")
        + windows.describe();
  }

  @Override
  public String note() {
    String rest =
        isHeldOut()
            ? ""
            : panel().heldOutFrom() < panel().end()
                ? " The policies were tuned on these dates, so judge them by a backtest."
                : " Warning: the policies were tuned on these dates, and none is held out; set the"
                    + " demand's holdOut.";
    return "%s %s%s. Intervals resample blocks of %s.%s"
        .formatted(
            isHeldOut() ? "Backtest on" : "Scored on",
            windows.describe(),
            episodes() == 1 ? "" : Names.format(", summed over %,d series", episodes()),
            panel().period().count(Estimate.block(periods())),
            rest);
  }
}
