package echelon.internal.study;

import echelon.internal.eval.Scorer;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** A study file. docs/studies.md explains each field. */
record StudySpec(
    @Default("\"\"") String title,
    @Default("train") Task task,
    Node scenario,
    @Default("null") Optional<String> agents,
    @Default("[]") List<String> seats,
    @Default("{}") Node set,
    @Default("{}") Node axes,
    @Default("[]") List<Draw> random,
    @Default("null") Optional<Node> seeds,
    @Default("null") @Range(min = 2, max = Scorer.MAX_EPISODES) Optional<Integer> episodes,
    @Default("false") boolean deviation,
    @Default("null") Optional<Boolean> backtest,
    @Default("{}") Terms terms,
    @Default("{}") Node reference,
    @Default("[]") List<String> metrics,
    @Default("[]") List<Tally> tallies) {
  static final int VERSION = 1;

  /** What each run does. */
  enum Task {
    TRAIN,
    SOLVE,
    COMPARE,
    NEGOTIATE,
    /** Tests the local searches on a random problem, which {@code scenario} describes. */
    SEARCH
  }

  /** A field that each seed draws evenly from a range, times or plus one that was drawn before. */
  record Draw(
      String field,
      @Range(min = -1e12) double from,
      @Range(min = -1e12) double to,
      @Default("null") Optional<String> times,
      @Default("null") Optional<String> plus) {
    Draw {
      if (to < from) {
        throw new InvalidFieldException("to", "must be at least from");
      }
    }
  }

  /** The terms of a negotiation. */
  record Terms(
      @Default("0") double cost,
      @Default("null") Optional<String> paidBy,
      @Default("false") boolean fromEvenSplit) {}

  /** Counts the runs in which a metric is above each of some values, for each level of an axis. */
  record Tally(
      String metric,
      @Range(min = -1e12) List<Double> above,
      @Default("null") Optional<String> by) {}

  StudySpec {
    if (task != Task.TRAIN && (deviation || !seats.isEmpty())) {
      throw new InvalidFieldException(
          deviation ? "deviation" : "seats", "needs \"task\": \"train\"");
    }
    if (backtest.orElse(false) && task != Task.TRAIN) {
      throw new InvalidFieldException("backtest", "needs \"task\": \"train\"");
    }
    Set<String> drawn = new HashSet<>();
    for (int i = 0; i < random.size(); i++) {
      Draw draw = random.get(i);
      if (!Stream.concat(draw.times().stream(), draw.plus().stream()).allMatch(drawn::contains)) {
        throw new InvalidFieldException(
            "random." + i, "builds on a field that is not drawn before it");
      }
      drawn.add(draw.field());
    }
  }

  /** Whether an override with this path changes the study itself, not each of its runs. */
  static boolean owns(String path) {

    List<String> fields =
        Arrays.stream(StudySpec.class.getRecordComponents()).map(RecordComponent::getName).toList();
    return Names.match(path.split("\\.", 2)[0], fields)
        .filter(field -> !List.of("agents", "scenario").contains(field))
        .isPresent();
  }
}
