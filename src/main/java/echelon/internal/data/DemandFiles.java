package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the files that a scenario's demand distributions name, and puts what they hold into the
 * scenario.
 */
public final class DemandFiles {
  private static final String DATA = "data";

  /** A network puts this beside a distribution's own fields. */
  private static final String KNOWN_AHEAD = "knownAhead";

  private DemandFiles() {}

  /** A file's name counts from {@code folder}, the scenario's. */
  public static Node load(Node scenario, Path folder) {
    return scenario.rewritten(
        node ->
            node.field("kind")
                .filter(kind -> kind.text().strip().equalsIgnoreCase("csv"))
                .isPresent(),
        node -> loaded(node, folder));
  }

  private static JsonObject loaded(Node node, Path folder) {
    DemandDistribution.Recorded distribution =
        (DemandDistribution.Recorded)
            RecordReader.read(node.without(KNOWN_AHEAD), DemandDistribution.class);
    History history =
        distribution
            .data()
            .filter(data -> data.source().equals(distribution.source()))
            .orElseGet(() -> read(distribution, node, folder));
    if (distribution.fit() == DemandDistribution.Fit.NEGATIVE_BINOMIAL
        && history.variance() <= history.mean()) {
      throw node.error(
          "no negative binomial fits: the variance is not above the mean; use \"fit\":"
              + " \"poisson\"");
    }
    JsonObject json = RecordWriter.addFields(new JsonObject(), distribution);
    json.add(DATA, RecordWriter.addFields(new JsonObject(), history));
    node.field(KNOWN_AHEAD).ifPresent(periods -> json.add(KNOWN_AHEAD, periods.json()));
    return json;
  }

  private static History read(DemandDistribution.Recorded distribution, Node node, Path folder) {
    Path file = folder.resolve(distribution.file());
    // On the command line, people name a file from where they stand.
    boolean typed =
        node.field("file").orElseThrow().isTyped() && Files.exists(Path.of(distribution.file()));
    CsvColumn column =
        CsvColumn.read(
            typed ? Path.of(distribution.file()) : file,
            distribution.column(),
            distribution.skipIf());
    int days = column.values().length;
    int heldOut =
        (int)
            (distribution.holdOut() < 1
                ? Math.min(History.MAX_KEPT_DAYS, Math.round(distribution.holdOut() * days))
                : distribution.holdOut());
    if (heldOut >= days) {
      throw node.error(
          "holdOut leaves none of the " + days + " days in " + file + " to learn from");
    }
    return History.of(
        distribution.source(), column.values(), heldOut, column.skipped(), column.remarks());
  }
}
