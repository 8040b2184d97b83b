package echelon.internal.report;

import echelon.internal.eval.Evaluation;
import echelon.internal.eval.Scorer;
import echelon.internal.io.AtomicFiles;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.Metrics;
import echelon.internal.store.PolicyMapping;
import echelon.internal.train.Progress;
import echelon.internal.train.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Follows a run, and writes its metrics for TensorBoard. Each benchmark is a run of its own with
 * the same tags, which draws it as a level line in the same charts.
 */
public final class TensorBoard implements Progress {
  private final Metrics metrics;
  private final Progress display;
  private final Path folder;
  private @Nullable EventFile learned;
  private int written;

  /** Every event is also passed on to the {@code display}. */
  public TensorBoard(Run run, Scorer scorer, Progress display) {
    this.display = display;
    metrics = run.metrics();
    folder = run.folder().path().resolve("tensorboard");
    Evaluation board = scorer.score(Optional.empty(), false);
    try {
      for (Evaluation.Row row : board.rows()) {
        // Random play is so poor that it would flatten the chart.
        if (!row.name().equals(PolicyMapping.RANDOM)) {
          EventFile line =
              new EventFile(folder.resolve(row.name().replaceAll("[^\\p{L}\\p{N}_-]", "_")));
          line.add(0, scalars(board.scenario(), row));
          line.add(run.spec().days(), scalars(board.scenario(), row));
        }
      }
      learned = new EventFile(folder.resolve(Evaluation.LEARNED));
    } catch (IOException e) {
      giveUp(e);
    }
    catchUp();
  }

  private static Map<String, Double> scalars(Scenario scenario, Evaluation.Row row) {
    Map<String, Double> scalars = new LinkedHashMap<>();
    scalars.put(tag(Metrics.EVALUATION), scenario.scoring().shown(row.total()));
    for (int agent = 0; agent < scenario.agents().size(); agent++) {
      scalars.put(
          tag(scenario.agentNames().get(agent) + "." + Metrics.EVALUATION),
          scenario.scoring().shown(row.result().rewards().get(agent)));
    }
    return scalars;
  }

  /** The column "shop.training" is "training/shop", and "training" is "training/total". */
  private static String tag(String column) {
    String[] parts = column.split("\\.", 2);
    return parts.length == 1 ? column + "/total" : parts[1] + "/" + parts[0];
  }

  private void catchUp() {
    double[] days = metrics.column(Metrics.DAY);
    try {
      for (; learned != null && written < days.length; written++) {
        Map<String, Double> scalars = new LinkedHashMap<>();
        metrics.columns().stream()
            .filter(column -> !column.equals(Metrics.DAY))
            .forEach(column -> scalars.put(tag(column), metrics.column(column)[written]));
        learned.add((long) days[written], scalars);
      }
    } catch (IOException e) {
      giveUp(e);
    }
  }

  private void giveUp(IOException cause) {
    learned = null;
    String why = AtomicFiles.reason(cause);
    warn("Warning: %s cannot be written: %s. Training goes on.".formatted(folder, why));
  }

  @Override
  public void measured(long day, double score) {
    catchUp();
    display.measured(day, score);
  }

  @Override
  public void warn(String warning) {
    display.warn(warning);
  }

  @Override
  public void reached(long day) {
    display.reached(day);
  }

  @Override
  public boolean stopRequested() {
    return display.stopRequested();
  }
}
