package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.internal.io.Names;
import echelon.internal.json.RecordWriter;
import echelon.internal.sales.Period;
import echelon.internal.sales.SalesFile;
import echelon.internal.sales.SalesQuery;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.StringUtils;

/**
 * The demand of each store in a sales file, keyed by a valid firm name. One store, if the file is
 * not split.
 */
public record StoreDemands(Map<String, Recorded> stores) {
  private static final double PEAK = 0.999;
  private static final String STORE = "store";
  private static final int FEWEST_PERIODS = 24;

  /**
   * {@code demand} says how to read the file, and what the scenario calls it. The file is split by
   * any column of stores, and then by {@code each}.
   */
  public static StoreDemands read(
      SalesFile file, Recorded demand, Optional<String> storeColumn, List<String> each) {
    SalesQuery query = demand.query().with(file.column(), demand.query().where());
    Map<String, Recorded> stores = new LinkedHashMap<>();
    for (String store : storeColumn.isPresent() ? file.values(0) : List.of("")) {
      Recorded own =
          demand.withQuery(storeColumn.map(column -> query.picking(column, store)).orElse(query));
      List<String> values = storeColumn.isPresent() ? List.of(store) : List.of();
      stores.put(
          firmName(store, stores.keySet()),
          own.moves()
              ? own.of(DatedSales.read(own, each, file, values))
              : own.of(file.sales(values)));
    }
    DatedSales.align(stores);
    return new StoreDemands(stores);
  }

  /** Whether a history would have enough dates to forecast and to validate on. */
  public boolean isLongEnough() {
    return total().periods()
            >= (demands().get(0).period() == Period.DAY ? 7 * History.FEWEST_WEEKS : FEWEST_PERIODS)
        && demands().stream().noneMatch(one -> one.history().dates().isEmpty());
  }

  private static String firmName(String store, Set<String> taken) {
    String plain =
        StringUtils.strip(StringUtils.left(store.replaceAll("[^\\p{L}\\p{N}_]+", "-"), 28), "-");
    boolean reserved =
        List.of("warehouse", "total", "method", "value", "outside")
            .contains(plain.toLowerCase(Locale.ROOT));
    String name =
        plain.isEmpty()
            ? STORE
            : Names.isAgentName(plain) && !reserved ? plain : STORE + "-" + plain;
    String unique = name;
    for (int copy = 2; Names.match(unique, taken).isPresent(); copy++) {
      unique = name + "-" + copy;
    }
    return unique;
  }

  public List<Recorded> demands() {
    return List.copyOf(stores.values());
  }

  /** The largest share of a store's variance that the weekday clearly explains. */
  public Optional<Double> weekdayEffect() {
    return demands().stream()
        .flatMap(demand -> demand.history().weekdayEffect().stream())
        .max(Comparator.naturalOrder());
  }

  public StoreDemands withWeekdays() {
    Map<String, Recorded> weekly = new LinkedHashMap<>(stores);
    weekly.replaceAll((name, demand) -> demand.withWeekdays(true));
    return new StoreDemands(weekly);
  }

  /**
   * All stores' demand together, in the periods that are not held out. Without dates, the first
   * store's.
   */
  public Frequencies total() {
    if (demands().get(0).moves()) {
      return totalOfHistories();
    }
    Map<Integer, Integer> sums = new HashMap<>();
    for (Recorded demand : stores.values()) {
      demand.history().byDate().forEach((date, units) -> sums.merge(date, units, Integer::sum));
    }
    return sums.isEmpty()
        ? demands().get(0).history().frequencies()
        : Frequencies.of(sums.values());
  }

  /** In a catalogue, each copy of the network counts by itself. */
  private Frequencies totalOfHistories() {
    Map<List<String>, float[]> sums = new HashMap<>();
    for (Recorded demand : demands()) {
      List<float[]> training = demand.dated().training();
      for (int i = 0; i < training.size(); i++) {
        sums.merge(
            SalesFile.keys(demand.dated().series().get(i).labels()),
            training.get(i),
            (sum, more) -> {
              for (int date = 0; date < sum.length; date++) {
                sum[date] =
                    Float.isNaN(sum[date])
                        ? more[date]
                        : sum[date] + (Float.isNaN(more[date]) ? 0 : more[date]);
              }
              return sum;
            });
      }
    }
    return Frequencies.ofKnown(List.copyOf(sums.values()));
  }

  public DemandSummary summary() {
    Map<String, String> json = new LinkedHashMap<>();
    stores.forEach(
        (name, demand) -> {
          JsonObject fields = RecordWriter.withoutDefaults(demand);
          if (demand.fit() == Recorded.Fit.EMPIRICAL) {
            fields.remove("fit");
          }
          json.put(name, fields.toString());
        });
    List<History> histories = demands().stream().flatMap(demand -> demand.data().stream()).toList();
    Frequencies total = total();
    return new DemandSummary(
        json,
        total.mean(),
        total.variance(),
        demands().stream().map(demand -> demand.tabulate().quantile(PEAK)).reduce(1, Math::max),
        !histories.isEmpty() && histories.stream().allMatch(history -> history.heldOut() > 0)
            ? RealDays.of(histories).length()
            : 0);
  }
}
