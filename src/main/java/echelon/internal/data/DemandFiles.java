package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.internal.data.DemandDistribution.Recorded;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.sales.SalesFile;
import echelon.internal.sales.SalesQuery;
import echelon.internal.sales.Wording;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Reads the files that a scenario's demand distributions name, and puts what they hold into the
 * scenario. Demands that differ only in the values they pick, such as stores, take one pass.
 */
public final class DemandFiles {
  /** A network puts this beside a distribution's own fields. */
  private static final String KNOWN_AHEAD = "knownAhead";

  private final List<String> varied;
  private final Map<Reading, SalesFile> read = new HashMap<>();

  /** One pass over a file. */
  private record Reading(Path file, SalesQuery query, List<String> splitBy) {}

  /**
   * Scenarios that differ only in what they pick in the {@code varied} columns share their
   * readings.
   */
  public DemandFiles(List<String> varied) {
    this.varied = varied;
  }

  private static boolean isRecorded(Node node) {
    return node.field("kind")
        .filter(kind -> kind.text().strip().equalsIgnoreCase("csv"))
        .isPresent();
  }

  private static Recorded recorded(Node node) {
    return (Recorded) RecordReader.read(node.without(KNOWN_AHEAD), DemandDistribution.class);
  }

  private static Node rewritten(Node scenario, BiFunction<Node, Recorded, Recorded> change) {
    return scenario.rewritten(
        DemandFiles::isRecorded,
        node -> {
          JsonObject json =
              RecordWriter.addFields(new JsonObject(), change.apply(node, recorded(node)));
          node.field(KNOWN_AHEAD).ifPresent(periods -> json.add(KNOWN_AHEAD, periods.json()));
          return json;
        });
  }

  private static Map<Node, Recorded> find(Node scenario) {
    Map<Node, Recorded> found = new LinkedHashMap<>();
    rewritten(
        scenario,
        (node, demand) -> {
          found.put(node, demand);
          return demand;
        });
    return found;
  }

  /** The scenario in which every demand from a file picks this value. */
  public static Node picking(Node scenario, String column, String value) {
    return rewritten(
        scenario, (node, demand) -> demand.withQuery(demand.query().picking(column, value)));
  }

  /**
   * The scenario with no more of its files' data than decides a result. Remarks may be reworded,
   * and dates were not always kept.
   */
  public static Node essentials(Node scenario) {
    return rewritten(
        scenario,
        (node, demand) -> {
          boolean dated = demand.weekdays() || !demand.query().where().isEmpty();
          return demand.withData(demand.history().essentials(dated));
        });
  }

  /** A file's name counts from {@code folder}, the scenario's. */
  public Node load(Node scenario, Path folder) {
    Collection<Recorded> all = find(scenario).values();
    return rewritten(
        scenario,
        (node, demand) -> {
          Recorded loaded = demand;
          if (demand
              .data()
              .filter(
                  data ->
                      data.source().equals(demand.source())
                          && (data.hasWeekdays() || !demand.weekdays()))
              .isEmpty()) {
            Reading reading = reading(node, demand, all, folder);
            loaded =
                demand.of(
                    open(reading)
                        .sales(
                            reading.splitBy().stream()
                                .map(column -> picked(demand, column).get(0))
                                .toList()));
          }
          check(loaded, node);
          return loaded;
        });
  }

  /** All values that the scenario's files have in one of the varied columns. */
  public List<String> values(Node scenario, Path folder, String column) {
    Node any = scenario;
    for (String name : varied) {
      any = picking(any, name, "");
    }
    Map<Node, Recorded> all = find(any);
    Set<String> values = new LinkedHashSet<>();
    all.forEach(
        (node, demand) -> {
          Reading reading = reading(node, demand, all.values(), folder);
          values.addAll(open(reading).values(reading.splitBy().indexOf(column)));
        });
    return List.copyOf(values);
  }

  private static void check(Recorded demand, Node node) {
    Frequencies seen = demand.history().frequencies();
    if (demand.weekdays() && !demand.history().hasWeekdays()) {
      throw node.error("weekdays needs days with dates, which " + demand.file() + " does not give");
    }
    if (demand.fit() == DemandDistribution.Fit.NEGATIVE_BINOMIAL
        && !demand.weekdays()
        && seen.variance() <= seen.mean()) {
      throw node.error(
          "no negative binomial fits: the variance is not above the mean; use \"fit\":"
              + " \"poisson\"");
    }
  }

  private static List<String> picked(Recorded demand, String column) {
    return demand.query().where().getOrDefault(column, List.of());
  }

  private Reading reading(Node node, Recorded demand, Collection<Recorded> all, Path folder) {
    Map<String, List<String>> where = new LinkedHashMap<>(demand.query().where());
    List<String> splitBy =
        where.keySet().stream()
            .filter(
                column ->
                    picked(demand, column).size() == 1
                        && !picked(demand, column).contains(SalesQuery.ALL))
            .filter(
                column ->
                    varied.contains(column)
                        || all.stream()
                            .anyMatch(
                                other ->
                                    other.file().equals(demand.file())
                                        && picked(other, column).size() == 1
                                        && !picked(other, column).equals(picked(demand, column))))
            .toList();
    splitBy.forEach(where::remove);
    // On the command line, people name a file from where they stand.
    boolean typed =
        node.field("file").orElseThrow().isTyped() && Files.exists(Path.of(demand.file()));
    return new Reading(
        typed ? Path.of(demand.file()) : folder.resolve(demand.file()),
        demand.query().with(demand.query().column(), where),
        splitBy);
  }

  private SalesFile open(Reading reading) {
    return read.computeIfAbsent(
        reading,
        any -> new SalesFile(reading.file(), reading.query(), reading.splitBy(), Wording.FIELDS));
  }
}
