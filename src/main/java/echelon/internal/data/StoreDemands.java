package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.internal.io.Names;
import echelon.internal.json.RecordWriter;
import echelon.internal.sales.Sales;
import echelon.internal.sales.SalesFile;
import echelon.internal.sales.SalesQuery;
import echelon.internal.sales.Wording;
import java.nio.file.Path;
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

  /** {@code demand} says how to read the file, and what the scenario calls it. */
  public static StoreDemands read(
      Path path, Recorded demand, Optional<String> storeColumn, Wording wording) {
    SalesFile file = new SalesFile(path, demand.query(), storeColumn.stream().toList(), wording);
    SalesQuery query = demand.query().with(file.column(), demand.query().where());
    Map<String, Recorded> stores = new LinkedHashMap<>();
    for (String store : storeColumn.isPresent() ? file.values(0) : List.of("")) {
      SalesQuery picked = storeColumn.map(column -> query.picking(column, store)).orElse(query);
      Sales sales = file.sales(storeColumn.isPresent() ? List.of(store) : List.of());
      stores.put(firmName(store, stores.keySet()), demand.withQuery(picked).of(sales));
    }
    return new StoreDemands(stores);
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
    Map<Integer, Integer> sums = new HashMap<>();
    for (Recorded demand : stores.values()) {
      demand.history().byDate().forEach((date, units) -> sums.merge(date, units, Integer::sum));
    }
    return sums.isEmpty()
        ? demands().get(0).history().frequencies()
        : Frequencies.of(sums.values());
  }

  public DemandSummary summary() {
    Map<String, String> json = new LinkedHashMap<>();
    stores.forEach(
        (name, demand) -> {
          JsonObject fields = RecordWriter.withoutDefaults(demand);
          fields.remove("fit");
          json.put(name, fields.toString());
        });
    List<History> histories = demands().stream().map(Recorded::history).toList();
    Frequencies total = total();
    return new DemandSummary(
        json,
        total.mean(),
        total.variance(),
        demands().stream().map(demand -> demand.tabulate().quantile(PEAK)).reduce(1, Math::max),
        histories.stream().allMatch(history -> history.heldOut() > 0)
            ? RealDays.of(histories).length()
            : 0);
  }
}
