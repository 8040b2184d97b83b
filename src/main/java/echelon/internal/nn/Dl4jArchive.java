package echelon.internal.nn;

import echelon.core.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A standard DL4J model file, with one extra entry of ours that DL4J ignores.
 *
 * <p>We write and read it ourselves. DL4J would start ND4J for either, and its reader would run
 * Java deserialization on an untrusted file.
 */
public final class Dl4jArchive {
  private static final String COEFFICIENTS = "coefficients.bin";
  private static final String NOTE = "echelon.json";
  private static final String ALLOCATION = "MIXED_DATA_TYPES";
  private static final long FLOAT_FLAG = 1 << 13;
  private static final int MAX_NOTE_BYTES = 1 << 20;
  private static final int MAX_HEADER_BYTES = 1 << 10;

  /** Entries carry a fixed date, so that equal networks give equal files. */
  private static final LocalDateTime DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private Dl4jArchive() {}

  public static byte[] write(Weights weights, String note) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      String configuration = Dl4jConfiguration.of(weights.architecture());
      put(out, "configuration.json", configuration.getBytes(StandardCharsets.UTF_8));
      put(out, COEFFICIENTS, array(weights.values()));
      put(out, NOTE, note.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static byte[] array(float[] values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    // Rank, length, stride, data type, stride between elements, and order.
    long[] shape = {1, values.length, 1, FLOAT_FLAG, 1, 'c'};
    openBuffer(out, shape.length, "LONG");
    for (long entry : shape) {
      out.writeLong(entry);
    }
    openBuffer(out, values.length, "FLOAT");
    for (float value : values) {
      out.writeFloat(value);
    }
    return bytes.toByteArray();
  }

  private static void openBuffer(DataOutputStream out, long length, String type)
      throws IOException {
    out.writeUTF(ALLOCATION);
    out.writeLong(length);
    out.writeUTF(type);
  }

  private static void put(ZipOutputStream out, String name, byte[] content) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(DATE);
    out.putNextEntry(entry);
    out.write(content);
  }

  public static String readNote(Path file) throws IOException {
    return new String(entry(file, NOTE, MAX_NOTE_BYTES), StandardCharsets.UTF_8);
  }

  /** Reads ND4J's array format: a buffer for the shape, then one for the values. */
  public static Weights readWeights(Path file, Architecture architecture) throws IOException {
    int count = architecture.parameters();
    int maxBytes = Math.addExact(Math.multiplyExact(count, Float.BYTES), MAX_HEADER_BYTES);
    byte[] bytes = entry(file, COEFFICIENTS, maxBytes);
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    in.skipNBytes(Long.BYTES * bufferLength(in, "LONG"));
    if (bufferLength(in, "FLOAT") != count || in.available() != count * Float.BYTES) {
      throw new IOException("its weights do not fit its layers");
    }
    float[] values = new float[count];
    ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer().get(values);
    return new Weights(architecture, values);
  }

  private static long bufferLength(DataInputStream in, String type) throws IOException {
    in.readUTF(); // How ND4J allocated the buffer.
    long length = in.readLong();
    if (!in.readUTF().equals(type)) {
      throw new IOException("its weights are not 32-bit floats");
    }
    return length;
  }

  private static byte[] entry(Path file, String name, int maxBytes) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      ZipEntry entry = zip.getEntry(name);
      if (entry == null && name.equals(NOTE) && zip.getEntry(COEFFICIENTS) != null) {
        throw new BadInputException(
            file
                + ": a DL4J model without the entry echelon.json, which says how to read its"
                + " outputs. DL4J drops it when it saves; copy it in from the policy file that"
                + " Echelon wrote");
      }
      if (entry == null) {
        throw new IOException("it has no " + name);
      }
      CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32());
      byte[] bytes = in.readNBytes(maxBytes);
      if (in.getChecksum().getValue() != entry.getCrc()) {
        throw new IOException(name + " fails its checksum");
      }
      return bytes;
    }
  }
}
