package echelon.internal.models;

import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.internal.chance.DemandFeed;
import echelon.internal.chance.DemandLaw;
import echelon.internal.chance.History;
import echelon.internal.play.Scoring;

/** A scenario on the real days of its demand file, cut into episodes that do not overlap. */
public final class Backtest implements Playground {
  private final Scenario.OnDemand scenario;
  private final History history;
  private final int[] days;
  private final long first;

  /** Episodes are played in turn, from number {@code first}. */
  public Backtest(Scenario any, long first) {
    if (!(any instanceof Scenario.OnDemand onDemand
        && onDemand.law() instanceof DemandLaw.Recorded law)) {
      throw new BadInputException(
          "--backtest needs a scenario with one demand, read from a file: {\"kind\": \"csv\","
              + " ...}");
    }
    scenario = onDemand;
    history = law.history();
    days = history.latestDays();
    this.first = first;
    if (episodes() == 0) {
      throw new BadInputException(
          "--backtest has %s days, but an episode lasts %s; hold out more, or add --set days=%s"
              .formatted(days.length, scoring().periods(), days.length));
    }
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
