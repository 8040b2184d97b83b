package echelon.internal.study;

import echelon.internal.benchmark.OrderLevel;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.spi.Default;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;

/**
 * A finished run's result.json.
 *
 * @param days and {@code curve} are the learning curve; empty where nothing was trained
 * @param madeBy a {@link Build#id}; empty in results from before that was recorded
 * @param levels those of base-stock, if the run was backtested
 */
record RunResult(
    Job job,
    List<Metric> metrics,
    List<Double> days,
    List<Double> curve,
    List<String> notes,
    @Default("\"\"") String madeBy,
    @Default("[]") List<OrderLevel> levels) {
  static final String FILE = "result.json";
  private static final int VERSION = 1;

  static RunResult read(Path folder) {
    return read(Node.readStored(folder.resolve(FILE)));
  }

  static RunResult of(JobResult result) {
    return read(Node.parse(FILE, new String(result.files().get(FILE), StandardCharsets.UTF_8)));
  }

  private static RunResult read(Node file) {
    return RecordReader.read(file.upToVersion(VERSION), RunResult.class);
  }

  byte[] bytes() {
    return (RecordWriter.versioned(VERSION, this) + "\n").getBytes(StandardCharsets.UTF_8);
  }
}
