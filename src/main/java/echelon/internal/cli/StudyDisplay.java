package echelon.internal.cli;

import echelon.internal.study.Execution;
import echelon.internal.study.Study;
import java.io.PrintWriter;
import org.apache.commons.lang3.time.DurationFormatUtils;

/** A study's progress: a bar on a terminal, and else a line now and then. */
final class StudyDisplay implements Execution.Listener, AutoCloseable {
  private static final long QUIET_NANOS = 2_000_000_000;

  private final PrintWriter err;
  private final Study study;
  private final int total;
  private final Bar bar;
  private final long start = System.nanoTime();
  private long lastLine = start - QUIET_NANOS;
  private int done;
  private int failed;

  StudyDisplay(PrintWriter err, Study study, int total) {
    this.err = err;
    this.study = study;
    this.total = total;
    bar = new Bar(err, Bar.onTerminal(), "runs", 0, total);
  }

  @Override
  public void ended(int run, String failure) {
    long now = System.nanoTime();
    failed += failure.isEmpty() ? 0 : 1;
    bar.reach(++done);
    bar.note(failed > 0 ? failed + " failed" : "");
    if (!bar.shown() && (now - lastLine >= QUIET_NANOS || done == total || !failure.isEmpty())) {
      lastLine = now;
      long left = (now - start) / 1_000_000 * (total - done) / done;
      String outcome = failure.isEmpty() ? " done: " : " failed: ";
      String rest = "; about " + DurationFormatUtils.formatDuration(left, "H:mm:ss") + " left";
      err.println(done + "/" + total + outcome + study.describe(run) + (done < total ? rest : ""));
    }
  }

  @Override
  public void warn(String warning) {
    err.println(warning);
  }

  @Override
  public void close() {
    bar.close();
  }
}
