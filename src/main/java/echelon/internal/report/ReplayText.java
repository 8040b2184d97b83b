package echelon.internal.report;

import echelon.core.Scoring;
import echelon.internal.eval.Replay;
import echelon.internal.eval.Trace;
import echelon.internal.io.Csv;
import echelon.internal.io.Names;
import echelon.internal.sim.TraceLayout.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A replay as a table: for the terminal, as CSV, and as cells for the HTML page. */
public final class ReplayText {
  private ReplayText() {}

  public static String terminal(Replay replay) {
    Trace trace = replay.traces().get(0);
    TextTable table = new TextTable().addTwoLineHeading(headings(replay));
    rows(replay, trace).forEach(table::add);
    StringBuilder text =
        new StringBuilder(title(replay) + "\n" + trace.detail() + "\n\n" + table + "\n");
    String measure = Names.of(replay.scoring().measure());
    for (Trace each : replay.traces()) {
      String total = Numbers.fixed(each.total(), 2);
      text.append(
          "%s: total %s %s in %s days\n".formatted(each.name(), measure, total, each.days()));
    }
    warmUpNote(replay).ifPresent(note -> text.append(note).append('\n'));
    return text.toString();
  }

  /** Why the totals differ from a scoreboard's, if they do. */
  static Optional<String> warmUpNote(Replay replay) {
    Scoring scoring = replay.scoring();
    String scores =
        replay.traces().stream()
            .map(trace -> trace.name() + " " + Numbers.fixed(trace.score(scoring), 3))
            .collect(Collectors.joining(", "));
    return Optional.of(
            "These totals include the warm-up of %s, which a scoreboard leaves out. After it, the %s is: %s."
                .formatted(Names.count(scoring.warmUp(), "day"), scoring.describe(), scores))
        .filter(any -> scoring.warmUp() > 0);
  }

  /** The learned joint policy's days. */
  public static String csv(Replay replay) {
    Trace trace = replay.traces().get(0);
    List<String> header =
        Stream.concat(Stream.of("day"), trace.columns().stream().map(Column::key)).toList();
    return Csv.print(header, cells(trace, trace.columns(), values -> Csv::number).stream());
  }

  static String title(Replay replay) {
    return replay.scenario().title() + "; " + replay.episode();
  }

  private static List<Column> shown(Replay replay) {
    List<String> brief = replay.scenario().traceLayout().brief();
    List<Column> all = replay.traces().get(0).columns();
    return brief.isEmpty()
        ? all
        : brief.stream()
            .flatMap(key -> all.stream().filter(column -> column.key().equals(key)))
            .toList();
  }

  static List<String> headings(Replay replay) {
    return Stream.concat(Stream.of("day"), shown(replay).stream().map(Column::heading)).toList();
  }

  /** Cells for people: a column shows decimals only if some value in it has them. */
  static List<List<String>> rows(Replay replay, Trace trace) {
    return cells(
        trace,
        shown(replay),
        values -> {
          int decimals = Arrays.stream(values).anyMatch(value -> Math.abs(value % 1) > 0) ? 2 : 0;
          return value -> Numbers.fixed(value, decimals);
        });
  }

  private static List<List<String>> cells(
      Trace trace, List<Column> columns, Function<double[], DoubleFunction<String>> formats) {
    List<List<String>> rows = new ArrayList<>();
    IntStream.rangeClosed(1, trace.days())
        .forEach(day -> rows.add(new ArrayList<>(List.of(String.valueOf(day)))));
    for (Column column : columns) {
      double[] values = trace.values(column.key());
      DoubleFunction<String> format =
          column.words().isEmpty()
              ? formats.apply(values)
              : value -> column.words().get((int) value);
      for (int day = 0; day < values.length; day++) {
        rows.get(day).add(format.apply(values[day]));
      }
    }
    return rows;
  }
}
