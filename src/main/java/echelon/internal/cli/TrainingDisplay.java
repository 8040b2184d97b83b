package echelon.internal.cli;

import echelon.internal.io.Names;
import echelon.internal.train.Progress;
import java.io.PrintWriter;
import java.util.Locale;

/** Shows a run's progress: a bar on a terminal, and else a line for each tenth. */
final class TrainingDisplay implements Progress, AutoCloseable {
  private static final int LINES = 10;

  private final PrintWriter err;
  private final long total;
  private final Interruption interruption;
  private final Bar bar;
  private final long start = System.nanoTime();
  private long linesShown;

  TrainingDisplay(PrintWriter err, long done, long total, Interruption interruption) {
    this.err = err;
    this.total = total;
    this.interruption = interruption;
    bar = new Bar(err, Bar.onTerminal(), "days", done, total);
    linesShown = done * LINES / total;
  }

  @Override
  public void measured(long day, double score) {
    String shown = Names.format(Math.abs(score) < 100 ? "%.3f" : "%.1f", score);
    bar.note("score " + shown);
    if (!bar.shown() && day * LINES / total > linesShown) {
      linesShown = day * LINES / total;
      err.printf(
          Locale.ROOT,
          "day %,d: score %s, after %.1f s%n",
          day,
          shown,
          (System.nanoTime() - start) / 1e9);
    }
  }

  @Override
  public void warn(String warning) {
    err.println((bar.shown() ? "\n" : "") + warning);
  }

  @Override
  public void reached(long day) {
    bar.reach(day);
  }

  @Override
  public boolean stopRequested() {
    return interruption.requested();
  }

  @Override
  public void close() {
    bar.close();
  }
}
