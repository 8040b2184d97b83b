package echelon.internal.scenario;

import echelon.core.Scoring;
import echelon.internal.benchmark.Solvable;
import echelon.internal.data.DemandDistribution;
import echelon.internal.data.DemandNotes;
import echelon.internal.data.Note;
import echelon.internal.data.Patterns;
import echelon.internal.data.Recorded;
import echelon.internal.sim.Reporting;
import echelon.spi.Indicators;
import echelon.spi.Problem;
import java.util.ArrayList;
import java.util.List;

/** What Echelon's own problems share: a scoring, a layout, and benchmarks from a solver. */
public abstract class BundledProblem implements Problem, Solvable {
  private final Scoring scoring;
  private final boolean cooperative;
  private final List<String> benchmarks;

  protected BundledProblem(Scoring scoring, boolean cooperative, List<String> benchmarks) {
    this.scoring = scoring;
    this.cooperative = cooperative;
    this.benchmarks = benchmarks;
  }

  public abstract Reporting reporting();

  /** The demands that the scenario states, of which some may be read from files. */
  public List<DemandDistribution> distributions() {
    return List.of();
  }

  @Override
  public final Scoring scoring() {
    return scoring;
  }

  @Override
  public final boolean cooperative() {
    return cooperative;
  }

  @Override
  public final List<String> benchmarkNames() {
    return benchmarks;
  }

  /** What was understood of the sales files, and any doubts about them. */
  public final List<Note> demandNotes() {
    return DemandNotes.of(distributions());
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(demandNotes().stream().map(Note::text).toList());
    if (!followsTime()
        && distributions().stream().anyMatch(demand -> !demand.byWeekday().isEmpty())) {
      notes.add(
          "Warning: only the network model follows weekdays; this one draws from all of them"
              + " together.");
    }
    List<String> patterns =
        Patterns.in(
            distributions().stream()
                .filter(one -> one instanceof Recorded && !one.moves())
                .map(Recorded.class::cast)
                .distinct()
                .toList());
    if (!patterns.isEmpty()) {
      notes.add(
          "Warning: the fit draws each period by itself, but the sales contradict that: %s. To follow them, use \"fit\": \"history\"%s."
              .formatted(String.join("; ", patterns), followsTime() ? "" : " in a network"));
    }
    if (!followsTime() && distributions().stream().anyMatch(DemandDistribution::moves)) {
      notes.add(
          "Warning: only the network model follows demand that moves; this one draws each period by"
              + " itself, from the long run's distribution.");
    }
    return notes;
  }

  /** Whether the model's demand can depend on the weekday and on earlier periods. */
  protected boolean followsTime() {
    return false;
  }

  @Override
  public final Indicators newIndicators() {
    return reporting().newIndicators();
  }
}
