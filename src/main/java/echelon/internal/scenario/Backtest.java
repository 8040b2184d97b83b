package echelon.internal.scenario;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.internal.data.DemandFeed;
import echelon.internal.data.DemandLaw;
import echelon.internal.data.History;
import echelon.internal.play.Scoring;
import java.util.Optional;

/** A scenario on the real days of its demand file, cut into episodes that do not overlap. */
public final class Backtest implements Playground {
  private final Scenario.OnDemand scenario;
  private final History history;
  private final int[] days;
  private final long first;

  /** Episodes are played in turn, from number {@code first}. */
  public Backtest(Scenario any, long first) {
    history =
        recorded(any)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--backtest needs a scenario with one demand, read from a file: {\"kind\":"
                            + " \"csv\", ...}"))
            .history();
    scenario = (Scenario.OnDemand) any;
    days = history.latestDays();
    this.first = first;
    if (episodes() == 0) {
      throw new BadInputException(
          "--backtest has %s days, but an episode lasts %s; add --set days=%s, or train with more held out"
              .formatted(days.length, scoring().periods(), days.length));
    }
  }

  /** Refuses a backtest on other days of a file than those that a run's training left alone. */
  public static void requireSameSplit(Scenario trained, Scenario tested) {
    if (recorded(trained).isPresent() && recorded(tested).isPresent()) {
      DemandLaw.Recorded before = recorded(trained).get();
      DemandLaw.Recorded now = recorded(tested).get();
      if (before.file().equals(now.file())
          && now.history().heldOut() > before.history().heldOut()) {
        throw new BadInputException(
            "the run held out only "
                + before.history().heldOut()
                + " days, and was trained on the rest; train again with the new holdOut");
      }
    }
  }

  private static Optional<DemandLaw.Recorded> recorded(Scenario any) {
    return any instanceof Scenario.OnDemand onDemand
            && onDemand.law() instanceof DemandLaw.Recorded law
        ? Optional.of(law)
        : Optional.empty();
  }

  public int episodes() {
    return days.length / scoring().periods();
  }

  @Override
  public Scoring scoring() {
    return scenario.scoring();
  }

  @Override
  public Environment newEnvironmentFor(String benchmark) {
    return scenario.newEnvironmentFor(
        benchmark,
        DemandFeed.replaying(days, scoring().periods(), Math.floorMod(first, episodes())));
  }

  /** What a reader of its results must be told. */
  public String note() {
    return "Backtest: the first %s of the %s %s, as %s episode%s. A benchmark is best only on average, so it may lose here."
        .formatted(
            episodes() * scoring().periods(),
            days.length,
            history.heldOut() > 0
                ? "held-out days"
                : "last days, which training also drew on (set demand.holdOut to keep them apart)",
            episodes(),
            episodes() == 1 ? "" : "s");
  }
}
