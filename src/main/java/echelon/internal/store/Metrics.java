package echelon.internal.store;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Csv;
import echelon.internal.io.TextFiles;
import echelon.internal.solve.Sums;
import echelon.internal.state.StateStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A run's learning curve: the rows of metrics.csv. */
public final class Metrics {
  public static final String DAY = "day";
  public static final String EVALUATION = "evaluation";
  public static final String TRAINING = "training";

  private static final int MAX_ROWS = 1 << 24;

  private final List<String> columns;
  private final List<double[]> rows = new ArrayList<>();

  private Metrics(List<String> columns) {
    this.columns = columns;
  }

  public Metrics(List<String> agents, List<PolicySpec.Learning> learners) {
    this(new ArrayList<>(List.of(DAY, "episodes")));
    for (String kind : List.of(EVALUATION, TRAINING)) {
      columns.add(kind);
      agents.forEach(agent -> columns.add(agent + "." + kind));
    }
    for (PolicySpec.Learning learner : learners) {
      learner.settings().diagnostics().forEach(name -> columns.add(learner.agent() + "." + name));
    }
  }

  /** Adds a row, given each agent's mean scores and each learner's diagnostics. */
  public void add(
      long day, long episodes, double[] evaluation, double[] training, List<Double> diagnostics) {
    DoubleStream.Builder row = DoubleStream.builder().add((double) day).add((double) episodes);
    for (double[] scores : List.of(evaluation, training)) {
      row.add(Sums.of(scores));
      Arrays.stream(scores).forEach(row);
    }
    diagnostics.forEach(row::add);
    rows.add(row.build().toArray());
  }

  public List<String> columns() {
    return List.copyOf(columns);
  }

  /** One column's values; NaN where there was nothing to measure. */
  public double[] column(String name) {
    int index = columns.indexOf(name);
    return rows.stream().mapToDouble(row -> row[index]).toArray();
  }

  public void write(Path file) {
    AtomicFiles.write(
        file,
        Csv.print(
            columns, rows.stream().map(row -> Arrays.stream(row).mapToObj(Csv::number).toList())));
  }

  public static Metrics read(Path file) {
    try {
      List<CsvRecord> lines =
          CsvReader.builder().ofCsvRecord(TextFiles.read(file)).stream().toList();
      Metrics metrics = new Metrics(lines.isEmpty() ? List.of() : lines.get(0).getFields());
      if (!metrics.columns.containsAll(List.of(DAY, EVALUATION, TRAINING))) {
        throw new IOException("columns are missing");
      }
      for (CsvRecord line : lines.subList(1, lines.size())) {
        metrics.rows.add(line.getFields().stream().mapToDouble(Metrics::number).toArray());
      }
      return metrics;
    } catch (IOException | CsvParseException | NumberFormatException e) {
      throw new BadInputException(file + ": not as Echelon wrote it (" + e.getMessage() + ")", e);
    }
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  public void sync(StateStream stream) throws IOException {
    int count = stream.syncCount(rows.size(), MAX_ROWS);
    for (int row = 0; row < count; row++) {
      if (stream.restoring()) {
        rows.add(new double[columns.size()]);
      }
      stream.sync(rows.get(row));
    }
  }
}
