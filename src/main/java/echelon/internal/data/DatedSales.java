package echelon.internal.data;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.sales.Period;
import echelon.internal.sales.Sales;
import echelon.internal.sales.SalesFile;
import echelon.spi.InvalidFieldException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * What a demand that is fitted as history read from its file. A run stores it, and so needs the
 * file no more.
 *
 * @param source the settings that it was read with; if they change, the file is read again
 * @param from and {@code to} are its first and last date as the file gives them; empty if periods
 *     are only numbered
 * @param span the same in all demands of a scenario
 * @param series one for each combination of the scenario's {@code each} columns
 */
public record DatedSales(
    String source,
    Period period,
    String from,
    String to,
    Span span,
    List<Series> series,
    Reading reading) {
  private static final String UNKNOWN = "-";

  /**
   * The numbers of the first period, of the first that is held out, and of the one after the last.
   */
  public record Span(int first, int heldOutFrom, int end) {
    public Span {
      if (heldOutFrom <= first || end < heldOutFrom || (long) end - first > History.MAX_KEPT_DAYS) {
        throw new InvalidFieldException(
            "heldOutFrom",
            "must lie after the first of at most " + History.MAX_KEPT_DAYS + " periods");
      }
    }

    public int training() {
      return heldOutFrom - first;
    }
  }

  /**
   * Figures are texts with spaces between, so that a large catalogue is quick to store and to copy.
   * A dash stands for one that is unknown.
   *
   * @param first the number of the period of the first figures
   * @param known for each column; they may go on after the last sale
   */
  public record Series(List<String> labels, int first, String units, List<String> known) {
    static Series of(List<String> labels, Sales sales, int columns) {
      int first = sales.periods()[0];
      String[] units = new String[sales.periods()[sales.periods().length - 1] + 1 - first];
      Arrays.fill(units, UNKNOWN);
      for (int i = 0; i < sales.units().length; i++) {
        units[sales.periods()[i] - first] = String.valueOf(sales.units()[i]);
      }
      List<String> known = new ArrayList<>();
      for (int column = 0; column < columns; column++) {
        StringJoiner text = new StringJoiner(" ");
        for (int period = first; period <= sales.known().lastKey(); period++) {
          List<Double> values = sales.known().get(period);
          text.add(
              values == null
                  ? UNKNOWN
                  : Strings.CS.removeEnd(String.valueOf(values.get(column).floatValue()), ".0"));
        }
        known.add(text.toString());
      }
      return new Series(labels, first, String.join(" ", units), known);
    }

    int end() {
      return first + StringUtils.countMatches(units, ' ') + 1;
    }

    /**
     * The figures of one of its texts in so many periods from number {@code from} on; NaN where
     * there is none.
     */
    float[] figures(String text, int from, int periods) {
      float[] figures = new float[periods];
      Arrays.fill(figures, Float.NaN);
      int at = first - from;
      for (String word : StringUtils.split(text, ' ')) {
        if (at >= 0 && at < periods && !word.equals(UNKNOWN)) {
          figures[at] = NumberUtils.toFloat(word, Float.NaN);
          if (!Float.isFinite(figures[at])
              || (text.equals(units) && !(figures[at] >= 0 && figures[at] <= Sales.MAX_UNITS))) {
            throw new BadInputException(
                "the stored sales are damaged: " + Names.quote(word) + " is no valid figure");
          }
        }
        at++;
      }
      return figures;
    }
  }

  /** See {@link Sales}; the rows are those of all series. */
  public record Reading(
      long rows, long summed, long skipped, List<String> remarks, List<String> warnings) {}

  public DatedSales {
    if (!from.matches("(\\d{4}-\\d\\d-\\d\\d)?")) {
      throw new InvalidFieldException("from", "must be a date");
    }
    if (series.isEmpty()) {
      throw new InvalidFieldException("series", "must not be empty");
    }
  }

  /**
   * Reads the demands of a file whose first splitting columns have the {@code picked} values.
   * Nothing is held out yet.
   */
  static DatedSales read(Recorded demand, List<String> each, SalesFile file, List<String> picked) {
    file.requireDates();
    List<Series> series = new ArrayList<>();
    List<List<String>> all = file.combinations(picked);
    Period period = file.sales(all.get(0)).period();
    NavigableSet<String> dates = new TreeSet<>();
    long[] rows = new long[3];
    // Remarks and warnings that differ only in their figures are given once.
    Repeated remarks = new Repeated(all.size());
    Repeated warnings = new Repeated(all.size());
    for (List<String> values : all) {
      Sales sales = file.sales(values);

      List<String> labels = values.subList(picked.size(), values.size());
      series.add(Series.of(labels, sales, demand.query().known().size()));
      dates.addAll(List.of(sales.from(), sales.to()));
      rows[0] += sales.rows();
      rows[1] += sales.summed();
      rows[2] += sales.skipped();
      sales.remarks().forEach(remark -> remarks.add(remark, labels));
      sales.warnings().forEach(warning -> warnings.add(warning, labels));
    }
    return new DatedSales(
        demand.source(each),
        period,
        dates.first(),
        dates.last(),
        new Span(0, 1, 1),
        series,
        new Reading(rows[0], rows[1], rows[2], remarks.once(), warnings.once()));
  }

  /**
   * Sentences about a catalogue's series, of which the first of each wording stands for the others.
   */
  private record Repeated(int all, Map<String, String> first, Map<String, List<String>> series) {
    Repeated(int all) {
      this(all, new LinkedHashMap<>(), new HashMap<>());
    }

    void add(String sentence, List<String> labels) {
      String wording = sentence.replaceAll("[\\d,.]+|s\\b", "");
      first.putIfAbsent(wording, sentence);
      series.computeIfAbsent(wording, any -> new ArrayList<>()).add(String.join(" ", labels));
    }

    List<String> once() {
      return first.entrySet().stream()
          .map(
              one -> {
                List<String> some = Objects.requireNonNull(series.get(one.getKey()));
                String others =
                    some.size() == 1
                        ? ""
                        : Names.format(" (and likewise in %,d more)", some.size() - 1);
                // A sentence without figures that holds for all is about the file.
                boolean general =
                    all == 1 || (some.size() == all && !one.getValue().matches(".*\\d.*"));
                return (general ? "" : "in the series " + some.get(0) + others + ", ")
                    + one.getValue();
              })
          .toList();
    }
  }

  /**
   * Gives the histories among some demands their common dates, of which as many are held out as any
   * of them asks for.
   */
  static void align(Map<String, Recorded> demands) {
    List<Recorded> histories = Recorded.histories(demands.values());
    if (!histories.isEmpty()) {
      Span span = spanOf(histories);
      demands.replaceAll(
          (name, demand) -> demand.moves() ? demand.of(demand.dated().with(span)) : demand);
    }
  }

  private static Span spanOf(List<Recorded> demands) {
    List<Series> all =
        demands.stream().flatMap(demand -> demand.dated().series().stream()).toList();
    int first = all.stream().mapToInt(Series::first).min().orElseThrow();
    int end = all.stream().mapToInt(Series::end).max().orElseThrow();
    String file = demands.get(0).file();
    if (demands.stream().map(demand -> demand.dated().period()).distinct().count() > 1) {
      throw new BadInputException(
          file + ": the histories are for periods of different lengths; give them the same period");
    }
    Period period = demands.get(0).dated().period();
    if ((long) end - first > History.MAX_KEPT_DAYS) {
      throw new BadInputException(
          "%s: the histories span %s; is a date mistyped?"
              .formatted(file, period.count((long) end - first)));
    }
    return new Span(
        first,
        end
            - demands.stream()
                .mapToInt(demand -> demand.heldOut(end - first, period))
                .max()
                .orElseThrow(),
        end);
  }

  private DatedSales with(Span shared) {
    return new DatedSales(source, period, from, to, shared, series, reading);
  }

  /** Only what decides a result. */
  DatedSales essentials() {
    return new DatedSales(
        "", period, from, to, span, series, new Reading(0, 0, 0, List.of(), List.of()));
  }

  /** Each series' demand on the dates that are not held out; NaN where it is unknown. */
  List<float[]> training() {
    return series.stream()
        .map(one -> one.figures(one.units(), span.first(), span.training()))
        .toList();
  }

  /** Of all series on those dates. */
  Frequencies frequencies() {
    return Frequencies.ofKnown(training());
  }

  /** A period's date, or its number if it has none. */
  String label(int number) {
    if (from.isEmpty()) {
      // Numbered days are shifted, so that day 1 starts a week.
      return period.noun() + " " + (period == Period.DAY ? number - 3 : number);
    }
    LocalDate day = LocalDate.ofEpochDay(period.firstDay(number));
    return switch (period) {
      case DAY -> day.toString();
      case WEEK -> day.with(LocalDate.parse(from).getDayOfWeek()).toString();
      case MONTH, QUARTER, YEAR -> YearMonth.from(day).toString();
    };
  }
}
