package echelon.internal.report;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonSerializer;
import echelon.internal.eval.Trace;
import echelon.internal.play.Moments;
import echelon.internal.sim.Diagram;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A replayed network as the page's script draws it, and its bullwhip. */
record NetworkPicture(Diagram diagram, List<Trace> traces, int warmUp) {

  JsonObject toJson() {
    Gson gson =
        new GsonBuilder()
            .registerTypeAdapter(
                Optional.class,
                (JsonSerializer<Optional<?>>)
                    (value, type, context) -> context.serialize(value.orElse(null)))
            .create();
    JsonObject json = gson.toJsonTree(diagram).getAsJsonObject();
    json.remove("stages");
    json.addProperty("periods", traces.get(0).days());
    json.addProperty("first", warmUp + 1);
    JsonArray all = new JsonArray();
    for (Trace trace : traces) {
      JsonObject values = new JsonObject();
      keys()
          .forEach(
              key ->
                  values.add(
                      key,
                      gson.toJsonTree(
                          Arrays.stream(trace.values(key)).mapToLong(Math::round).toArray())));
      JsonObject one = new JsonObject();
      one.addProperty("name", trace.name());
      one.add("values", values);
      all.add(one);
    }
    json.add("traces", all);
    return json;
  }

  private Stream<String> keys() {
    return Stream.of(
            diagram.firms().stream()
                .flatMap(
                    firm ->
                        Stream.concat(
                            Stream.of(firm.stock(), firm.shortage()), firm.demand().stream())),
            diagram.links().stream().flatMap(link -> Stream.of(link.order(), link.inTransit())),
            diagram.messages().stream()
                .flatMap(
                    message -> Stream.concat(Stream.of(message.told()), message.heard().stream())))
        .flatMap(keys -> keys);
  }

  /** A dot for each message of the first policy, on each channel that need not tell the truth. */
  List<Plot> honesty() {
    List<Plot> plots = new ArrayList<>();
    for (Diagram.Message message : diagram.messages()) {
      message
          .sent()
          .ifPresent(
              sent -> {
                double[] truth = traces.get(0).values(sent.truth());
                double[] spoke = traces.get(0).values(sent.spoke());
                double[] said = traces.get(0).values(sent.said());
                List<Integer> days =
                    IntStream.range(warmUp, truth.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(day -> truth[day]))
                        .toList();
                plots.add(
                    Plot.ofClaims(
                        diagram.firms().get(message.sender()).name() + "'s " + message.about(),
                        days.stream().map(day -> truth[day]).toList(),
                        days.stream()
                            .map(day -> spoke[day] == 0 ? Double.NaN : said[day])
                            .toList()));
              });
    }
    return plots;
  }

  Strip bullwhip() {
    List<Strip.Row> rows = new ArrayList<>();
    for (Diagram.Stage stage : diagram.stages()) {
      for (int i = 0; i < traces.size(); i++) {
        double ratio =
            variance(traces.get(i), stage.orders()) / variance(traces.get(i), stage.demands());
        rows.add(
            new Strip.Row(
                i == 0 ? stage.name() : "",
                List.of(new Strip.Mark(0, ratio, i)),
                Double.NaN,
                Numbers.fixed(ratio, 2)));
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
