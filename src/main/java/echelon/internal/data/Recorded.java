package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.internal.io.Csv;
import echelon.internal.json.Inline;
import echelon.internal.json.RecordWriter;
import echelon.internal.json.Tagged;
import echelon.internal.sales.Period;
import echelon.internal.sales.Sales;
import echelon.internal.sales.SalesQuery;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The sales in a file.
 *
 * @param weekdays whether each weekday is fitted by itself
 * @param holdOut how many of the last periods the distribution does not see; below 1, which share
 *     of them
 * @param data what the file held, once {@link DemandFiles} has read it
 * @param sales the same, for the fit {@code history}
 */
@Tagged.As("csv")
public record Recorded(
    String file,
    @Inline SalesQuery query,
    @Default("empirical") Fit fit,
    @Default("false") boolean weekdays,
    @Default("0") @Range(max = History.MAX_KEPT_DAYS) double holdOut,
    @Default("null") Optional<History> data,
    @Default("null") Optional<DatedSales> sales)
    implements DemandDistribution {
  /** Which distribution is fitted to a file's sales. */
  public enum Fit {
    EMPIRICAL,
    POISSON,
    NEGATIVE_BINOMIAL,
    /** None: episodes are windows of the real dates. */
    HISTORY
  }

  public Recorded {
    if (holdOut > 1 && holdOut % 1 > 0) {
      throw new InvalidFieldException(
          "holdOut", "must be a share below 1, or a whole number of periods");
    }
    if (!query.known().isEmpty() && fit != Fit.HISTORY) {
      throw new InvalidFieldException("known", "needs \"fit\": \"history\"");
    }
  }

  /** One that is yet to be read. */
  public Recorded(String file, SalesQuery query, Fit fit, double holdOut) {
    this(file, query, fit, false, holdOut, Optional.empty(), Optional.empty());
  }

  /** Those of some distributions that are fitted as history. */
  public static List<Recorded> histories(Collection<? extends DemandDistribution> all) {
    return all.stream()
        .filter(one -> one instanceof Recorded own && own.moves())
        .map(Recorded.class::cast)
        .toList();
  }

  @Override
  public boolean moves() {
    return fit == Fit.HISTORY;
  }

  /**
   * The settings that decide what is read. Defaults are left out, so that a run stored before a
   * field existed still matches.
   */
  String source() {
    JsonObject rest = RecordWriter.withoutDefaults(query);
    rest.remove("column");
    rest.remove("skipIf");
    return String.join(
            "|", file, query.column().orElse(""), query.skipIf().orElse(""), Csv.number(holdOut))
        + (rest.isEmpty() ? "" : "|" + rest);
  }

  /** The same for a history in a catalogue with these columns. */
  String source(List<String> each) {
    return source() + "|" + each;
  }

  /** With these sales as its data. */
  public Recorded of(Sales read) {
    return copy(
        query,
        weekdays,
        Optional.of(History.of(source(), read, heldOut(read.units().length, read.period()))));
  }

  /** How many of so many periods it holds out. */
  int heldOut(int periods, Period period) {
    int heldOut =
        (int)
            (holdOut < 1
                ? Math.min(History.MAX_KEPT_DAYS, Math.round(holdOut * periods))
                : holdOut);
    if (heldOut >= periods) {
      throw new BadInputException(
          "%s: holding out %s leaves none of its %s to learn from"
              .formatted(file, heldOut, period.count(periods)));
    }
    return heldOut;
  }

  /** As a history with these sales. */
  Recorded of(DatedSales read) {
    return new Recorded(
        file, query, Fit.HISTORY, false, holdOut, Optional.empty(), Optional.of(read));
  }

  /** How many periods it held out when it was read. */
  public int heldOut() {
    return moves() ? dated().span().end() - dated().span().heldOutFrom() : history().heldOut();
  }

  /** How its file was read. */
  public DatedSales.Reading reading() {
    if (moves()) {
      return dated().reading();
    }
    History read = history();
    return new DatedSales.Reading(
        read.rows().orElse(read.frequencies().periods() + read.heldOut()),
        read.summed(),
        read.skipped(),
        read.remarks(),
        read.warnings());
  }

  /** Its first and last date; none without real dates. */
  public List<String> dates() {
    return Stream.of(
            moves() ? dated().from() : history().from(), moves() ? dated().to() : history().to())
        .filter(date -> !date.isEmpty())
        .toList();
  }

  public Period period() {
    return moves() ? dated().period() : history().period();
  }

  /** Of the periods that are not held out. */
  public Frequencies frequencies() {
    return moves() ? dated().frequencies() : history().frequencies();
  }

  public DatedSales dated() {
    return sales.orElseThrow();
  }

  /** Whether it has data, and that was read with its present settings. */
  boolean isLoaded() {
    return data.isPresent()
        && history().source().equals(source())
        && (history().hasWeekdays() || !weekdays);
  }

  Recorded essentials() {
    if (moves()) {
      return of(dated().essentials());
    }
    boolean dated = weekdays || !query.where().isEmpty();
    return copy(query, weekdays, Optional.of(history().essentials(dated)));
  }

  Recorded picking(String column, String value) {
    return withQuery(query.picking(column, value));
  }

  /** Without the data, which was read for the old query. */
  Recorded withQuery(SalesQuery other) {
    return copy(other, weekdays, Optional.empty());
  }

  Recorded withWeekdays(boolean followed) {
    return copy(query, followed, data);
  }

  private Recorded copy(SalesQuery asked, boolean followed, Optional<History> read) {
    return new Recorded(file, asked, fit, followed, holdOut, read, Optional.empty());
  }

  public History history() {
    return data.orElseThrow();
  }

  @Override
  public Demand tabulate() {
    return weekdays ? Demand.mixture(byWeekday()) : fitted(frequencies());
  }

  @Override
  public List<Optional<Demand>> byWeekday() {
    return weekdays
        ? history().byWeekday().stream()
            .map(day -> Optional.of(day).filter(seen -> seen.periods() > 0).map(this::fitted))
            .toList()
        : List.of();
  }

  /** The fits match the mean, and the negative binomial the variance too where it can. */
  private Demand fitted(Frequencies seen) {
    double mean = seen.mean();
    double variance = seen.variance();
    if (fit == Fit.EMPIRICAL || moves()) {
      return seen.empirical();
    }
    return fit == Fit.POISSON || variance <= mean
        ? new Poisson(mean).tabulate()
        : NegativeBinomial.table(mean, variance);
  }
}
