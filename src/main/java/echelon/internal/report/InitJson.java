package echelon.internal.report;

import com.google.gson.JsonObject;
import echelon.internal.data.DatedSales;
import echelon.internal.data.Frequencies;
import echelon.internal.data.Patterns;
import echelon.internal.data.Recorded;
import echelon.internal.data.StoreDemands;
import echelon.internal.io.Names;
import echelon.internal.json.RecordWriter;
import echelon.internal.sales.Period;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code init} understood of a sales file, for programs. */
public final class InitJson {
  private InitJson() {}

  public static JsonObject of(
      Path scenario, String model, Optional<StoreDemands> read, List<String> warnings) {
    JsonObject json = new JsonObject();
    json.addProperty("scenario", scenario.toString());
    json.addProperty("model", model);
    json.add("demand", read.map(all -> demand(all.demands(), all.total())).orElse(null));
    Map<String, Recorded> each = read.map(StoreDemands::stores).orElse(Map.of());
    if (each.size() > 1) {
      JsonObject stores = new JsonObject();
      each.forEach((name, one) -> stores.add(name, demand(List.of(one), one.frequencies())));
      json.add("stores", stores);
    }
    json.add("warnings", RecordWriter.write(warnings));
    return json;
  }

  private static JsonObject demand(List<Recorded> demands, Frequencies seen) {
    Recorded first = demands.get(0);
    long series =
        demands.stream()
            .flatMap(one -> one.sales().stream())
            .flatMap(sales -> sales.series().stream())
            .map(DatedSales.Series::labels)
            .distinct()
            .count();
    JsonObject json = new JsonObject();
    json.addProperty("period", first.period().noun());
    json.addProperty("periods", series > 1 ? first.dated().span().training() : seen.periods());
    json.addProperty("heldOut", demands.stream().mapToInt(Recorded::heldOut).max().orElseThrow());
    json.addProperty("mean", seen.mean());
    json.addProperty("variance", seen.variance());
    json.addProperty("zeros", seen.zeros());
    List<String> dates = demands.stream().flatMap(one -> one.dates().stream()).toList();
    json.addProperty("from", dates.stream().min(String::compareTo).orElse(null));
    json.addProperty("to", dates.stream().max(String::compareTo).orElse(null));
    json.addProperty(
        "weekdays", first.weekdays() || (first.moves() && first.period() == Period.DAY));
    json.addProperty("fit", Names.of(first.fit()));
    json.addProperty("series", Math.max(1, series));
    json.add("patterns", RecordWriter.write(Patterns.in(demands)));
    List<DatedSales.Reading> all = demands.stream().map(Recorded::reading).toList();
    JsonObject rows = new JsonObject();
    rows.addProperty("used", all.stream().mapToLong(DatedSales.Reading::rows).sum());
    rows.addProperty("summed", all.stream().mapToLong(DatedSales.Reading::summed).sum());
    rows.addProperty("skipped", all.stream().mapToLong(DatedSales.Reading::skipped).sum());
    json.add("rows", rows);
    json.add("remarks", RecordWriter.write(all.size() == 1 ? all.get(0).remarks() : List.of()));
    return json;
  }
}
