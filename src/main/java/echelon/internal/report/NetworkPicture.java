package echelon.internal.report;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import echelon.internal.eval.Trace;
import echelon.internal.json.RecordWriter;
import echelon.internal.play.Moments;
import echelon.internal.sim.Diagram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A replayed network as the page's script draws it, and its bullwhip. */
record NetworkPicture(Diagram diagram, List<Trace> traces, int warmUp) {

  JsonObject toJson() {
    JsonObject json = RecordWriter.of(diagram);
    json.remove("stages");
    json.addProperty("periods", traces.get(0).days());
    json.addProperty("first", warmUp + 1);
    json.add("dates", RecordWriter.write(traces.get(0).dates()));
    json.add("traces", new Gson().toJsonTree(traces.stream().map(this::shown).toList()));
    return json;
  }

  private record Shown(String name, Map<String, long[]> values) {}

  private Shown shown(Trace trace) {
    Map<String, long[]> values = new LinkedHashMap<>();
    for (String key : keys()) {
      values.put(key, Arrays.stream(trace.values(key)).mapToLong(Math::round).toArray());
    }
    return new Shown(trace.name(), values);
  }

  private List<String> keys() {
    List<String> keys = new ArrayList<>();
    for (Diagram.Firm firm : diagram.firms()) {
      keys.addAll(List.of(firm.stock(), firm.shortage()));
      firm.demand().ifPresent(keys::add);
    }
    diagram.links().forEach(link -> keys.addAll(List.of(link.order(), link.inTransit())));
    for (Diagram.Message message : diagram.messages()) {
      keys.add(message.told());
      message.heard().ifPresent(keys::add);
    }
    return keys;
  }

  /** A dot for each message of the first policy, on each channel that need not tell the truth. */
  List<Plot> honesty() {
    return diagram.messages().stream()
        .flatMap(message -> message.sent().map(sent -> claims(message, sent)).stream())
        .toList();
  }

  private Plot claims(Diagram.Message message, Diagram.Sent sent) {
    double[] truth = traces.get(0).values(sent.truth());
    double[] spoke = traces.get(0).values(sent.spoke());
    double[] said = traces.get(0).values(sent.said());
    List<Integer> days =
        IntStream.range(warmUp, truth.length)
            .boxed()
            .sorted(Comparator.comparingDouble(day -> truth[day]))
            .toList();
    return Plot.ofClaims(
        diagram.firms().get(message.sender()).name() + "'s " + message.about(),
        days.stream().map(day -> truth[day]).toList(),
        days.stream().map(day -> spoke[day] == 0 ? Double.NaN : said[day]).toList());
  }

  Strip bullwhip() {
    List<Strip.Row> rows = new ArrayList<>();
    for (Diagram.Stage stage : diagram.stages()) {
      for (int i = 0; i < traces.size(); i++) {
        double ratio =
            variance(traces.get(i), stage.orders()) / variance(traces.get(i), stage.demands());
        List<Strip.Mark> bar = List.of(new Strip.Mark(0, ratio, i));
        rows.add(
            new Strip.Row(i == 0 ? stage.name() : "", bar, Double.NaN, Numbers.fixed(ratio, 2)));
      }
    }
    return new Strip(
        "The variance of orders over that of the customers' demand",
        traces.stream().map(Trace::name).toList(),
        rows);
  }

  private double variance(Trace trace, List<String> keys) {
    List<double[]> columns = keys.stream().map(trace::values).toList();
    Moments sums = new Moments();
    IntStream.range(warmUp, trace.days())
        .forEach(day -> sums.add(columns.stream().mapToDouble(values -> values[day]).sum()));
    return sums.variance();
  }
}
