package echelon.internal.data;

import com.google.gson.JsonObject;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Reads the files that a scenario's demand laws name, and puts what they hold into the scenario.
 */
public final class DemandFiles {
  private static final String DATA = "data";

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
    DemandLaw.Recorded law = (DemandLaw.Recorded) RecordReader.read(node, DemandLaw.class);
    History history =
        law.data()
            .filter(data -> data.source().equals(law.source()))
            .orElseGet(() -> read(law, node, folder));
    if (law.fit() == DemandLaw.Fit.NEGATIVE_BINOMIAL && history.variance() <= history.mean()) {
      throw node.error(
          "no negative binomial fits: the variance is not above the mean; use \"fit\":"
              + " \"poisson\"");
    }
    JsonObject json = RecordWriter.addFields(new JsonObject(), law);
    json.add(DATA, RecordWriter.addFields(new JsonObject(), history));
    return json;
  }

  private static History read(DemandLaw.Recorded law, Node node, Path folder) {
    Path file = folder.resolve(law.file());
    // On the command line, people name a file from where they stand.
    boolean typed = node.field("file").orElseThrow().isTyped() && Files.exists(Path.of(law.file()));
    CsvColumn column =
        CsvColumn.read(typed ? Path.of(law.file()) : file, law.column(), law.skipIf());
    int days = column.values().length;
    int heldOut =
        (int)
            (law.holdOut() < 1
                ? Math.min(History.MAX_KEPT_DAYS, Math.round(law.holdOut() * days))
                : law.holdOut());
    if (heldOut >= days) {
      throw node.error(
          "holdOut leaves none of the " + days + " days in " + file + " to learn from");
    }
    return History.of(law.source(), column.values(), heldOut, column.skipped(), column.remarks());
  }
}
