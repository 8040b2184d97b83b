package echelon.internal.report;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.CRC32C;
import org.nd4j.shade.protobuf.CodedOutputStream;

/** A TensorBoard event file of scalars: TFRecords, each an Event in protocol buffers. */
final class EventFile {
  // The numbers of the fields in TensorFlow's event.proto and summary.proto.
  private static final int WALL_TIME = 1;
  private static final int STEP = 2;
  private static final int FILE_VERSION = 3;
  private static final int SUMMARY = 5;
  private static final int VALUE = 1;
  private static final int TAG = 1;
  private static final int SIMPLE_VALUE = 2;

  private static final int CRC_MASK = 0xa282ead8;
  private static final String PREFIX = "events.out.tfevents.";
  private static final String SUFFIX = ".echelon";

  private final Path file;

  @FunctionalInterface
  private interface Fields {
    void write(CodedOutputStream out) throws IOException;
  }

  /**
   * Replaces Echelon's earlier event files in the folder. TensorBoard notices a new file only if
   * its name sorts later.
   */
  EventFile(Path folder) throws IOException {
    try (var earlier =
        Files.newDirectoryStream(Files.createDirectories(folder), PREFIX + "*" + SUFFIX)) {
      for (Path old : earlier) {
        Files.delete(old);
      }
    }
    file = folder.resolve(PREFIX + System.currentTimeMillis() + SUFFIX);
    append(out -> out.writeString(FILE_VERSION, "brain.Event:2"));
  }

  /** Leaves out values that are not finite. */
  void add(long step, Map<String, Double> scalars) throws IOException {
    byte[] summary =
        message(
            out -> {
              for (Map.Entry<String, Double> scalar : scalars.entrySet()) {
                if (Double.isFinite(scalar.getValue())) {
                  out.writeByteArray(
                      VALUE,
                      message(
                          value -> {
                            value.writeString(TAG, scalar.getKey());
                            value.writeFloat(SIMPLE_VALUE, scalar.getValue().floatValue());
                          }));
                }
              }
            });
    append(
        out -> {
          out.writeInt64(STEP, step);
          out.writeByteArray(SUMMARY, summary);
        });
  }

  /**
   * A watching TensorBoard holds the file open, so it grows in place. A torn record fails its
   * checksum.
   */
  private void append(Fields fields) throws IOException {
    byte[] event =
        message(
            out -> {
              out.writeDouble(WALL_TIME, (double) System.currentTimeMillis() / 1000);
              fields.write(out);
            });
    ByteBuffer record =
        ByteBuffer.allocate(event.length + 16).order(ByteOrder.LITTLE_ENDIAN).putLong(event.length);
    record
        .putInt(checksum(Arrays.copyOf(record.array(), Long.BYTES)))
        .put(event)
        .putInt(checksum(event));
    Files.write(file, record.array(), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static byte[] message(Fields fields) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes);
    fields.write(out);
    out.flush();
    return bytes.toByteArray();
  }

  private static int checksum(byte[] bytes) {
    CRC32C crc = new CRC32C();
    crc.update(bytes);
    return Integer.rotateRight((int) crc.getValue(), 15) + CRC_MASK;
  }
}
