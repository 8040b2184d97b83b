package echelon.internal.report;

import com.google.gson.JsonObject;
import echelon.internal.data.Frequencies;
import echelon.internal.data.History;
import echelon.internal.data.Recorded;
import echelon.internal.data.StoreDemands;
import echelon.internal.json.RecordWriter;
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
      each.forEach(
          (name, one) -> stores.add(name, demand(List.of(one), one.history().frequencies())));
      json.add("stores", stores);
    }
    json.add("warnings", RecordWriter.write(warnings));
    return json;
  }

  private static JsonObject demand(List<Recorded> demands, Frequencies seen) {
    List<History> all = demands.stream().map(Recorded::history).toList();
    JsonObject json = new JsonObject();
    json.addProperty("period", all.get(0).period().noun());
    json.addProperty("periods", seen.periods());
    json.addProperty("heldOut", all.stream().mapToInt(History::heldOut).max().orElseThrow());
    json.addProperty("mean", seen.mean());
    json.addProperty("variance", seen.variance());
    json.addProperty("zeros", seen.zeros());
    List<History> dated = all.stream().filter(history -> !history.from().isEmpty()).toList();
    json.addProperty("from", dated.stream().map(History::from).min(String::compareTo).orElse(null));
    json.addProperty("to", dated.stream().map(History::to).max(String::compareTo).orElse(null));
    json.addProperty("weekdays", demands.get(0).weekdays());
    JsonObject rows = new JsonObject();
    rows.addProperty("used", all.stream().mapToLong(history -> history.rows().orElseThrow()).sum());
    rows.addProperty("summed", all.stream().mapToLong(History::summed).sum());
    rows.addProperty("skipped", all.stream().mapToLong(History::skipped).sum());
    json.add("rows", rows);
    json.add("remarks", RecordWriter.write(all.size() == 1 ? all.get(0).remarks() : List.of()));
    return json;
  }
}
