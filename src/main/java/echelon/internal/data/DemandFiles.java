package echelon.internal.data;

import com.google.gson.JsonObject;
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
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads the files that a scenario's demand distributions name, and puts what they hold into the
 * scenario. Demands that differ only in the values they pick, such as stores, take one pass.
 */
public final class DemandFiles {
  /** A field that the network model adds to a distribution's JSON. */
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

  private static Node rewritten(Node scenario, Function<Node, Recorded> replacement) {
    return scenario.rewritten(
        DemandFiles::isRecorded,
        node -> {
          JsonObject json = RecordWriter.of(replacement.apply(node));
          node.field(KNOWN_AHEAD).ifPresent(periods -> json.add(KNOWN_AHEAD, periods.json()));
          return json;
        });
  }

  /** Every demand from a file, by its path in the scenario. */
  private static Map<String, Recorded> find(Node scenario) {
    Map<String, Recorded> found = new HashMap<>();
    scenario.find(DemandFiles::isRecorded).forEach(node -> found.put(node.path(), recorded(node)));
    return found;
  }

  /** The scenario in which every demand from a file picks this value. */
  public static Node picking(Node scenario, String column, String value) {
    return rewritten(scenario, node -> recorded(node).picking(column, value));
  }

  /**
   * The scenario with only the sales data that decides a result, for hashing. Remarks may be
   * reworded between releases, and older ones stored no dates.
   */
  public static Node essentials(Node scenario) {
    return rewritten(scenario, node -> recorded(node).essentials());
  }

  /** Reads the scenario's sales files, whose paths are relative to {@code folder}. */
  public Node load(Node scenario, Path folder) {
    Map<String, Recorded> all = find(scenario);
    List<String> each = each(scenario);
    Map<String, Recorded> loaded = new LinkedHashMap<>();
    scenario
        .find(DemandFiles::isRecorded)
        .forEach(node -> loaded.put(node.path(), load(node, all, each, folder)));
    DatedSales.align(loaded);
    return rewritten(scenario, node -> Objects.requireNonNull(loaded.get(node.path())));
  }

  /** The columns by which a catalogue is split. */
  private static List<String> each(Node scenario) {
    return scenario.field("each").filter(field -> !field.json().isJsonNull()).stream()
        .flatMap(field -> field.isList() ? field.elements().stream() : Stream.of(field))
        .map(column -> RecordReader.read(column, String.class))
        .toList();
  }

  private Recorded load(Node node, Map<String, Recorded> all, List<String> each, Path folder) {
    Recorded demand = Objects.requireNonNull(all.get(node.path()));
    if (!demand.moves() && !each.isEmpty()) {
      throw node.error("each needs \"fit\": \"history\" in every demand that is read from a file");
    }
    String source = demand.source(each);
    if (demand.moves()
        ? demand.sales().filter(own -> own.source().equals(source)).isPresent()
        : demand.isLoaded()) {
      return demand.moves() ? demand : checked(demand, node);
    }
    Reading reading = reading(node, demand, all.values(), folder);
    List<String> values =
        reading.splitBy().stream().map(column -> picked(demand, column).get(0)).toList();
    SalesFile file =
        open(
            new Reading(
                reading.file(),
                reading.query(),
                Stream.concat(reading.splitBy().stream(), each.stream()).toList()));
    return demand.moves()
        ? demand.of(DatedSales.read(demand, each, file, values))
        : checked(demand.of(file.sales(values)), node);
  }

  /** All values that the scenario's files have in one of the varied columns. */
  public List<String> values(Node scenario, Path folder, String column) {
    Map<String, Recorded> all = find(scenario);
    varied.forEach(name -> all.replaceAll((path, demand) -> demand.picking(name, "")));
    Set<String> values = new LinkedHashSet<>();
    for (Node node : scenario.find(DemandFiles::isRecorded)) {
      Reading reading =
          reading(node, Objects.requireNonNull(all.get(node.path())), all.values(), folder);
      values.addAll(open(reading).values(reading.splitBy().indexOf(column)));
    }
    return List.copyOf(values);
  }

  private static Recorded checked(Recorded demand, Node node) {
    if (demand.weekdays() && !demand.history().hasWeekdays()) {
      throw node.error("weekdays needs days with dates, which " + demand.file() + " does not give");
    }
    if (demand.fit() == Recorded.Fit.NEGATIVE_BINOMIAL && !demand.weekdays()) {
      Frequencies seen = demand.history().frequencies();
      if (seen.variance() <= seen.mean()) {
        throw node.error(
            "no negative binomial fits: the variance is not above the mean; use \"fit\":"
                + " \"poisson\"");
      }
    }
    return demand;
  }

  private static List<String> picked(Recorded demand, String column) {
    return demand.query().where().getOrDefault(column, List.of());
  }

  /** Whether one pass should sum every value of a column apart, as other demands need the rest. */
  private boolean splits(String column, Recorded demand, Collection<Recorded> all) {
    List<String> own = picked(demand, column);
    Stream<List<String>> others =
        all.stream()
            .filter(other -> other.file().equals(demand.file()))
            .map(other -> picked(other, column));
    return own.size() == 1
        && !own.contains(SalesQuery.ALL)
        && (varied.contains(column)
            || others.anyMatch(other -> other.size() == 1 && !other.equals(own)));
  }

  private Reading reading(Node node, Recorded demand, Collection<Recorded> all, Path folder) {
    Map<String, List<String>> where = new LinkedHashMap<>(demand.query().where());
    List<String> splitBy =
        where.keySet().stream().filter(column -> splits(column, demand, all)).toList();
    splitBy.forEach(where::remove);
    // A path typed on the command line is relative to the working directory.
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
