package echelon.internal.study;

import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.scenario.Scenario;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.Strings;

/** Catches a misspelt metric before hours are spent on runs that will not have it. */
final class MetricCheck {
  private MetricCheck() {}

  /** Each metric that a study names but that is not {@code known}, in quotes and with a hint. */
  static Stream<String> unknown(StudySpec spec, List<String> known) {
    return wanted(spec).stream()
        .filter(metric -> Names.match(metric, known).isEmpty())
        .map(metric -> Names.quote(metric) + "; " + Names.hint(metric, known));
  }

  /** The metrics that a study names. */
  static List<String> wanted(StudySpec spec) {
    return Stream.concat(
            spec.metrics().stream(), spec.tallies().stream().map(StudySpec.Tally::metric))
        .toList();
  }

  /**
   * Refuses a name that no scoreboard of these scenarios can have. A solver's own figures are known
   * only once it has run, so a benchmark's metric passes unless it is nearly a usual one.
   */
  static void require(StudySpec spec, boolean backtests, Stream<Scenario> scenarios, Node place) {
    Set<String> known = new LinkedHashSet<>();
    Set<String> benchmarks = new LinkedHashSet<>();
    scenarios.forEach(
        scenario -> {
          if (spec.task() == StudySpec.Task.TRAIN) {
            known.addAll(Measures.learnedNames(scenario, spec.deviation()));
          }
          benchmarks.addAll(scenario.benchmarkNames());
          scenario.benchmarkNames().forEach(name -> known.addAll(Measures.names(scenario, name)));
        });
    if (backtests) {
      known.addAll(known.stream().map(name -> Measures.BACKTEST + name).toList());
      known.add(Measures.BACKTEST_PERIODS);
    }
    for (String metric : wanted(spec)) {
      String[] parts = metric.split("\\.", 2);
      List<String> siblings =
          known.stream().filter(name -> Strings.CI.startsWith(name, parts[0] + ".")).toList();
      boolean figure =
          parts.length == 2
              && Names.match(parts[0], benchmarks).isPresent()
              && Names.nearMiss(metric, siblings).isEmpty();
      if (Names.match(metric, known).isEmpty() && !figure) {
        List<String> totals = known.stream().filter(name -> name.endsWith(".total")).toList();
        String hint = Names.hint(metric, siblings.isEmpty() ? totals : siblings);
        throw place.error("no run will have the metric " + Names.quote(metric) + "; " + hint);
      }
    }
  }
}
