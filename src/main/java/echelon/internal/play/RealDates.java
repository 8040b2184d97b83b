package echelon.internal.play;

import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.data.Windows;
import java.util.List;
import java.util.Optional;

/** A model whose episodes are windows of a history. */
public interface RealDates {
  /** Those that it plays. */
  Windows windows();

  /** The same model on other windows. It is {@link Batchable}. */
  Environment over(Windows other);

  /**
   * The form of each of an agent's orders, on its own books or on what it is {@code told} too; none
   * if it makes no forecasts.
   */
  List<ForecastForm> forecastForms(int agent, boolean told);

  /** An agent's observations that are no quantities of goods. */
  List<String> unitless(int agent);

  /** For each agent, the first that differs from it in its name and its sales alone. */
  List<Integer> firstAlike();

  static Optional<RealDates> of(Environment environment) {
    return environment instanceof Batchable own ? own.realDates() : Optional.empty();
  }

  /** A scoring for episodes on some windows. */
  static Scoring scoring(Scoring usual, Windows windows) {
    return new Scoring(usual.measure(), usual.per(), windows.periods(), windows.warmUp());
  }
}
