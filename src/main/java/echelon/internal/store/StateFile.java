package echelon.internal.store;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.json.Node;
import echelon.internal.state.StateStream;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/** The file that a run resumes from: a header, the state, and a checksum of both. */
public final class StateFile {
  /** "ECHELON" and a zero byte. */
  private static final long MAGIC = 0x454348454C4F4E00L;

  private StateFile() {}

  /** Something that lists its state to a stream. */
  @FunctionalInterface
  public interface State {
    void sync(StateStream stream) throws IOException;
  }

  public static void write(Path file, long fingerprint, State state) {
    AtomicFiles.write(
        file,
        out -> {
          CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32());
          StateStream stream = StateStream.saving(checked);
          stream.sync(MAGIC);
          stream.syncVersion();
          stream.sync(fingerprint);
          state.sync(stream);
          stream.sync(checked.getChecksum().getValue());
        });
  }

  public static void read(Path file, long fingerprint, State state) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      StateStream stream = StateStream.restoring(in);
      if (Files.size(file) < 4 * Long.BYTES || stream.sync(0L) != MAGIC) {
        throw new IOException("it is truncated or not an Echelon checkpoint");
      }
      verify(file);
      stream.syncVersion();
      if (stream.sync(0L) != fingerprint) {
        throw new IOException("it belongs to another run, or run.json was edited");
      }
      state.sync(stream);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be resumed from: " + AtomicFiles.reason(e), e);
    }
  }

  private static void verify(Path file) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(new BufferedInputStream(Files.newInputStream(file)), new CRC32())) {
      in.skipNBytes(Files.size(file) - Long.BYTES);
      if (in.getChecksum().getValue() != new DataInputStream(in).readLong()) {
        throw new IOException("it is truncated or damaged");
      }
    }
  }

  /**
   * A checksum of run.json as stored, not as parsed, so that a field added in a later release does
   * not change it.
   */
  static long fingerprint(Node runJson) {
    CRC32 crc = new CRC32();
    String fixed = runJson.without("days").without("checkpointEvery").toString();
    crc.update(fixed.getBytes(StandardCharsets.UTF_8));
    return crc.getValue();
  }
}
