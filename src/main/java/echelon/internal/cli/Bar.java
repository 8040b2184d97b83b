package echelon.internal.cli;

import echelon.internal.sales.rows.ReadProgress;
import java.io.PrintWriter;
import java.time.Duration;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar, drawn only if standard error is a terminal. */
final class Bar implements ReadProgress {
  private static final int WIDTH = 79;
  private static final int REDRAW_MILLIS = 200;

  private final PrintWriter err;
  private final @Nullable ProgressBar bar;

  /** Java cannot tell whether standard error is a terminal, so the launcher sets a property. */
  static boolean onTerminal() {
    return Boolean.getBoolean("echelon.terminal");
  }

  Bar(PrintWriter err, boolean terminal, String unit, long done, long total) {
    this.err = err;
    bar =
        terminal
            ? new ProgressBarBuilder()
                .setTaskName(unit)
                .setInitialMax(total)
                .startsFrom(done, Duration.ZERO)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(REDRAW_MILLIS)
                .setConsumer(
                    new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), WIDTH))
                .build()
            : null;
  }

  boolean shown() {
    return bar != null;
  }

  @Override
  public void reach(long done) {
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  void note(String text) {
    if (bar != null) {
      bar.setExtraMessage(text);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
      err.println();
    }
  }
}
