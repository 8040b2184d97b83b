package echelon.internal.sales.rows;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import org.apache.commons.io.input.ProxyInputStream;

/** Shows how many megabytes of a long file have been read. */
public interface ReadProgress extends AutoCloseable {
  /** Makes a display, given a file's size in megabytes. It is global because the terminal is. */
  AtomicReference<LongFunction<ReadProgress>> DISPLAY = new AtomicReference<>(size -> done -> {});

  void reach(long done);

  @Override
  default void close() {}

  /** The stream, shown as it is read unless it is short. */
  static InputStream shown(InputStream in, long bytes) {
    if (bytes < 8 << 20) {
      return in;
    }
    ReadProgress progress = Objects.requireNonNull(DISPLAY.get()).apply(bytes >> 20);
    return new ProxyInputStream(in) {
      private long done;

      @Override
      protected void afterRead(int count) {
        done += Math.max(0, count);
        progress.reach(done >> 20);
      }

      @Override
      public void close() throws IOException {
        progress.close();
        super.close();
      }
    };
  }
}
