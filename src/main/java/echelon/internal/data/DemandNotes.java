package echelon.internal.data;

import echelon.internal.io.Names;
import echelon.internal.sales.Period;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** Says what was understood of sales files. */
public final class DemandNotes {
  /** More demands than this are summed up in one line. */
  private static final int LISTED = 4;

  private DemandNotes() {}

  /** What was read, and then the warnings. */
  public static List<Note> of(List<DemandDistribution> distributions) {
    List<Recorded> files =
        distributions.stream()
            .filter(Recorded.class::isInstance)
            .map(Recorded.class::cast)
            .distinct()
            .toList();
    List<Note> notes = new ArrayList<>();
    for (Recorded file : files.size() > LISTED ? files.subList(0, 1) : files) {
      notes.add(new Note(Note.Kind.DESCRIPTION, describe(file)));
    }
    if (files.size() > LISTED) {
      notes.add(new Note(Note.Kind.DESCRIPTION, describeAll(files)));
    }
    List<String> warnings = warnings(files);
    warnings.stream().limit(2 * LISTED).map(Note::warning).forEach(notes::add);
    if (warnings.size() > 2 * LISTED) {
      int more = warnings.size() - 2 * LISTED;
      notes.add(new Note(Note.Kind.WARNING, "There are " + more + " more warnings of this kind."));
    }
    return notes;
  }

  private static String describeAll(List<Recorded> files) {
    DoubleSummaryStatistics means =
        files.stream().mapToDouble(file -> file.frequencies().mean()).summaryStatistics();
    return Names.format(
        "It is one of %,d demands from files, whose means run from %.2f to %.2f.",
        files.size(), means.getMin(), means.getMax());
  }

  /** A warning that applies to only some of the demands names them. */
  public static List<String> warnings(List<Recorded> files) {
    Map<String, List<Recorded>> found = new LinkedHashMap<>();
    for (Recorded file : files) {
      warnings(file)
          .forEach(warning -> found.computeIfAbsent(warning, any -> new ArrayList<>()).add(file));
    }
    List<String> warnings = new ArrayList<>();
    found.forEach(
        (warning, some) -> {
          String which = "in " + Names.andMore(name(some.get(0)), some.size()) + ", ";
          warnings.add(some.size() == files.size() ? warning : which + warning);
        });
    if (files.stream().map(file -> file.period()).distinct().count() > 1) {
      warnings.add("the demands are for periods of different lengths; give them the same period");
    }
    return warnings;
  }

  private static List<String> warnings(Recorded file) {
    List<String> warnings = new ArrayList<>(file.reading().warnings());
    if (file.period() != Period.DAY) {
      warnings.add(
          "a period is a %1$s, so costs and lead times are per %1$s"
              .formatted(file.period().noun()));
    }
    if (file.weekdays() && file.history().weeks() < History.FEWEST_WEEKS) {
      warnings.add(
          "some weekday has only %s of data, so its fit understates the variation"
              .formatted(Period.DAY.count(file.history().weeks())));
    }
    return warnings;
  }

  private static String name(Recorded file) {
    StringJoiner name = new StringJoiner(", ").add(file.file());
    file.query().column().ifPresent(column -> name.add("column " + column));
    file.query()
        .where()
        .forEach((column, values) -> name.add(column + "=" + String.join(" or ", values)));
    return name.toString();
  }

  private static String describe(Recorded file) {
    DatedSales.Reading read = file.reading();
    Frequencies seen = file.frequencies();
    int series = file.moves() ? file.dated().series().size() : 1;
    long training = file.moves() ? file.dated().span().training() : seen.periods();
    String known =
        file.query().known().isEmpty()
            ? ""
            : ", with " + String.join(", ", file.query().known()) + " known ahead";
    return Names.format(
        "Demand from %s: %s%s%s; %s used, %,d summed, %,d skipped%s. %s mean %.2f, variance %.2f"
            + " and %.0f%% zeros; the fit is %s%s.",
        name(file),
        series == 1 ? "" : Names.format("%,d series of ", series),
        file.period().count(training + file.heldOut()),
        file.dates().isEmpty() ? "" : " from " + String.join(" to ", file.dates()),
        Names.count(read.rows(), "row"),
        read.summed(),
        read.skipped(),
        read.remarks().isEmpty() ? "" : " (" + String.join("; ", read.remarks()) + ")",
        file.heldOut() == 0
            ? "They have"
            : Names.format(
                "With %,d held out, %s have", file.heldOut(), file.period().count(training)),
        seen.mean(),
        seen.variance(),
        100 * seen.zeros(),
        Names.of(file.fit()),
        file.weekdays() ? ", by weekday" : known);
  }
}
