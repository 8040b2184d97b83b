package echelon.internal.scenario;

import echelon.core.BadInputException;
import echelon.internal.data.Recorded;
import echelon.internal.json.Change;
import java.util.List;
import java.util.Optional;

/** A scenario on the real dates of its sales, in order. */
public sealed interface Backtest extends EnvironmentFactory permits FitBacktest, HistoryBacktest {
  /**
   * On the held-out dates, if there are any. Episodes are played in turn, from number {@code
   * first}.
   */
  static Backtest of(Scenario scenario, long first) {
    return HistoryBacktest.of(scenario, true, first)
        .map(Backtest.class::cast)
        .orElseGet(() -> new FitBacktest(scenario, first));
  }

  int episodes();

  /** How many periods are scored. */
  int periods();

  /** Which episode is played first, in words. */
  String episode();

  /** What a reader of its results must be told. */
  String note();

  /** A warning if demand on these dates is not what the policies assume. */
  default Optional<String> drift() {
    return Optional.empty();
  }

  /** Whether training saw none of these dates. */
  boolean isHeldOut();

  /**
   * The change that makes an episode fit into the real days, if it needs one. Refuses fewer than
   * the {@code shortest}.
   */
  static Optional<Change> shortening(Scenario scenario, int shortest) {
    return HistoryBacktest.of(scenario, true, 0).isPresent()
        ? Optional.empty()
        : FitBacktest.shortening(scenario, shortest);
  }

  /** Refuses a backtest on other dates of a file than those that a run's training left alone. */
  static void requireSameSplit(Scenario trained, Scenario tested) {
    for (Recorded before : files(trained)) {
      if (files(tested).stream()
          .anyMatch(now -> now.file().equals(before.file()) && holdsOutMore(now, before))) {
        throw new BadInputException(
            "the run held out only %s days, and was trained on the rest; train again with the new holdOut"
                .formatted(before.heldOut()));
      }
    }
  }

  /** Histories compare their dates, so that a longer file may add later ones. */
  private static boolean holdsOutMore(Recorded now, Recorded before) {
    if (now.moves() && before.moves()) {
      return now.dated().span().heldOutFrom() < before.dated().span().heldOutFrom();
    }
    return now.heldOut() > before.heldOut();
  }

  private static List<Recorded> files(Scenario scenario) {
    return scenario.problem() instanceof Backtestable problem
        ? problem.distributions().stream()
            .filter(Recorded.class::isInstance)
            .map(Recorded.class::cast)
            .toList()
        : List.of();
  }
}
