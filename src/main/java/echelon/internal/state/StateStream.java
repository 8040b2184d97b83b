package echelon.internal.state;

import com.google.gson.JsonObject;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Saves or restores training state. A class lists its state once, in a {@code sync} method that
 * serves both directions, so that saving and restoring cannot drift apart.
 */
public final class StateStream {
  /** The version of the state that is saved today. */
  private static final int VERSION = 3;

  private static final int CHUNK = 1 << 14;
  private static final int MAX_RECORD_BYTES = 1 << 24;

  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Float.BYTES);

  private final @Nullable InputStream in;
  private final OutputStream out;
  private long version = VERSION;

  private StateStream(@Nullable InputStream in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  public static StateStream saving(OutputStream out) {
    return new StateStream(null, out);
  }

  public static StateStream restoring(InputStream in) {
    return new StateStream(in, OutputStream.nullOutputStream());
  }

  /** Saves or restores the version, on which what follows may depend. */
  public void syncVersion() throws IOException {
    version = sync(version);
    if (version < 1 || version > VERSION) {
      throw new IOException("its format version " + version + " is from a newer Echelon");
    }
  }

  public long version() {
    return version;
  }

  public boolean restoring() {
    return in != null;
  }

  private void transfer(byte[] bytes, int length) throws IOException {
    if (in != null && in.readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
    out.write(bytes, 0, length);
  }

  /** Returns {@code value} when saving, and what was saved when restoring. */
  public long sync(long value) throws IOException {
    transfer(buffer.putLong(0, value).array(), Long.BYTES);
    return buffer.getLong(0);
  }

  public double sync(double value) throws IOException {
    return Double.longBitsToDouble(sync(Double.doubleToLongBits(value)));
  }

  public boolean sync(boolean value) throws IOException {
    return sync(value ? 1L : 0L) != 0;
  }

  public void sync(double[] values) throws IOException {
    for (int i = 0; i < values.length; i++) {
      values[i] = sync(values[i]);
    }
  }

  /** Saves or overwrites the first {@code length} values. */
  public void sync(float[] values, int length) throws IOException {
    expect(length);
    for (int at = 0; at < length; at += CHUNK) {
      int count = Math.min(CHUNK, length - at);
      buffer.asFloatBuffer().put(values, at, count);
      transfer(buffer.array(), count * Float.BYTES);
      buffer.asFloatBuffer().get(values, at, count);
    }
  }

  /** Saves or overwrites the first {@code length} values. */
  public void sync(int[] values, int length) throws IOException {
    expect(length);
    for (int at = 0; at < length; at += CHUNK) {
      int count = Math.min(CHUNK, length - at);
      buffer.asIntBuffer().put(values, at, count);
      transfer(buffer.array(), count * Integer.BYTES);
      buffer.asIntBuffer().get(values, at, count);
    }
  }

  /** Like {@link #sync(long)}, for a count that must lie from 0 to {@code max}. */
  public int syncCount(int value, int max) throws IOException {
    long count = sync((long) value);
    if (count < 0 || count > max) {
      throw new IOException("it does not fit this run's settings");
    }
    return (int) count;
  }

  /** Saves {@code value}, or checks that it is what was saved. */
  public void expect(long value) throws IOException {
    if (sync(value) != value) {
      throw new IOException("it does not fit this run's settings");
    }
  }

  /** Saves a record as JSON and returns it, or returns the one that was saved. */
  public <R extends Record> R sync(Supplier<R> value, Class<R> type) throws IOException {
    byte[] json =
        restoring()
            ? new byte[0]
            : RecordWriter.addFields(new JsonObject(), value.get())
                .toString()
                .getBytes(StandardCharsets.UTF_8);
    json = Arrays.copyOf(json, syncCount(json.length, MAX_RECORD_BYTES));
    transfer(json, json.length);
    return RecordReader.read(Node.parse("state", new String(json, StandardCharsets.UTF_8)), type);
  }
}
