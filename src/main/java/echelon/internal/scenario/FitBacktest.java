package echelon.internal.scenario;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.data.Frequencies;
import echelon.internal.data.RealDays;
import echelon.internal.data.Recorded;
import echelon.internal.io.Names;
import echelon.internal.io.Remedy;
import echelon.internal.json.Change;
import java.util.List;
import java.util.Optional;

/**
 * A scenario with fitted distributions on the real days of its files, cut into episodes that do not
 * overlap.
 */
final class FitBacktest implements Backtest {
  private final Scenario scenario;
  private final List<Recorded> files;
  private final RealDays days;
  private final long first;

  /** Episodes are played in turn, from number {@code first}. */
  FitBacktest(Scenario scenario, long first) {
    this.scenario = scenario;
    this.first = first;
    files = files(scenario);
    days = days(files);
    int length = days.length();
    if (episodes() == 0) {
      throw Remedy.SET.refusal(
          "the backtest has %s days, but an episode lasts %s; shorten it, or train with more held out"
              .formatted(length, scoring().periods()),
          lasting(scenario, length));
    }
  }

  private static String lasting(Scenario scenario, int length) {
    return ((Backtestable) scenario.problem()).lengthField() + "=" + length;
  }

  private static RealDays days(List<Recorded> files) {
    if (files.isEmpty()) {
      throw new BadInputException(
          "a backtest needs a scenario with all its demand read from a file: {\"kind\": \"csv\","
              + " ...}");
    }
    return RealDays.of(files.stream().map(Recorded::history).toList());
  }

  static Optional<Change> shortening(Scenario scenario, int shortest) {
    int length = days(files(scenario)).length();
    if (length < shortest) {
      throw new BadInputException(
          "a backtest needs %s held-out periods, and there are %s".formatted(shortest, length));
    }
    return Optional.of(new Change(lasting(scenario, length), "the backtest"))
        .filter(any -> length < scenario.scoring().periods());
  }

  /** Empty unless every demand is read from a file. */
  private static List<Recorded> files(Scenario scenario) {
    return scenario.problem() instanceof Backtestable problem
            && problem.distributions().stream().allMatch(Recorded.class::isInstance)
        ? problem.distributions().stream().map(Recorded.class::cast).toList()
        : List.of();
  }

  @Override
  public int episodes() {
    return days.length() / scoring().periods();
  }

  @Override
  public int periods() {
    return episodes() * (scoring().periods() - scoring().warmUp());
  }

  @Override
  public String episode() {
    return "episode " + Math.floorMod(first, episodes()) + " of the real days";
  }

  @Override
  public Scoring scoring() {
    return scenario.scoring();
  }

  @Override
  public Environment newEnvironmentFor(String benchmark) {
    int episode = Math.floorMod(first, episodes());
    return ((Backtestable) scenario.problem())
        .newEnvironment(
            benchmark, Optional.of(new RealDays.Episodes(days, scoring().periods(), episode)));
  }

  /**
   * A warning if demand on the real days is clearly not what training saw: by three standard errors
   * and 5%.
   */
  @Override
  public Optional<String> drift() {
    for (int i = 0; i < files.size(); i++) {
      Frequencies seen = files.get(i).history().frequencies();
      double mean = days.demands().get(i).stream().mapToInt(units -> units).average().orElseThrow();
      double stderr =
          Math.sqrt(seen.variance() * (1.0 / days.length() + 1 / (double) seen.periods()));
      if (Math.abs(mean - seen.mean()) > Math.max(3 * stderr, 0.05 * seen.mean())) {
        return Optional.of(
            Names.format(
                "Warning: demand has drifted: %s mean is %.2f in the backtest and was %.2f in"
                    + " training. A policy may win here just by holding %s stock.",
                files.size() == 1 ? "its" : "one demand's",
                mean,
                seen.mean(),
                mean > seen.mean() ? "more" : "less"));
      }
    }
    return Optional.empty();
  }

  @Override
  public String note() {
    String which =
        isHeldOut()
            ? "held-out days"
            : "last days, which training also drew on (set demand.holdOut to keep them apart)";
    String joined =
        days.byDate()
            ? " They are the dates that all demands have."
            : " The demands share no dates, so their last periods are played together.";
    int played = episodes() * scoring().periods();
    String count = Names.count(episodes(), "episode");
    return "Backtest: the first %s of the %s %s, as %s.%s A benchmark is best only on average, so it may lose here."
        .formatted(played, days.length(), which, count, files.size() == 1 ? "" : joined);
  }

  @Override
  public boolean isHeldOut() {
    return files.stream().allMatch(file -> file.history().heldOut() > 0);
  }
}
