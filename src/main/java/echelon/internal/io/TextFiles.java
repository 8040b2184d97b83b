package echelon.internal.io;

import echelon.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** The one place where the bytes of a user's text file become characters. */
public final class TextFiles {
  private static final int MAX_MEGABYTES = 4;

  /** Reading holds the bytes, their characters and a copy or two in memory at once. */
  private static final int HEAP_PER_BYTE = 8;

  private static final Charset LEGACY = Charset.forName("windows-1252");

  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
  public static String read(Path file) {
    return read(file, MAX_MEGABYTES);
  }

  public static String read(Path file, int maxMegabytes) {
    return decode(file.toString(), bytes(file, maxMegabytes), false);
  }

  /**
   * Also reads legacy code pages, as Windows-1252. They all agree on ASCII, so this suits formats
   * in which any other character is only part of a label.
   */
  public static String readAnyCodePage(Path file, int maxMegabytes) {
    return decode(file.toString(), bytes(file, maxMegabytes), true);
  }

  private static byte[] bytes(Path file, int maxMegabytes) {
    long affordable = (Runtime.getRuntime().maxMemory() >> 20) / HEAP_PER_BYTE;
    int megabytes = (int) Math.max(1, Math.min(maxMegabytes, affordable));
    int limit = megabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the bytes are counted too.
      byte[] bytes = Files.size(file) > limit ? null : in.readNBytes(limit + 1);
      if (bytes == null || bytes.length > limit) {
        throw new BadInputException(file + ": larger than the limit of " + megabytes + " MB");
      }
      return bytes;
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    }
  }

  /**
   * The encoding of a file that may be too long to hold. Legacy code pages count as Windows-1252.
   */
  public static Charset anyCharset(Path file) throws IOException {
    Charset charset;
    try (InputStream in = Files.newInputStream(file)) {
      charset = charsetOf(in.readNBytes(2));
    }
    if (charset.equals(StandardCharsets.UTF_8)) {
      // It is UTF-8 unless invalid bytes outnumber the valid non-ASCII characters.
      long balance = 0;
      try (Reader in = reader(Files.newInputStream(file), charset)) {
        char[] text = new char[1 << 16];
        for (int count = in.read(text); count > 0; count = in.read(text)) {
          for (int i = 0; i < count; i++) {
            balance += text[i] < 128 ? 0 : text[i] == '\uFFFD' ? -1 : 1;
          }
        }
      }
      return balance < 0 ? LEGACY : charset;
    }
    return charset;
  }

  /** The stream's text, without any byte-order mark. */
  public static Reader reader(InputStream in, Charset charset) throws IOException {
    return new InputStreamReader(
        BOMInputStream.builder()
            .setInputStream(in)
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get(),
        charset);
  }

  /** A text file packed with Echelon, by its absolute resource name. */
  public static String resource(String name) {
    try (InputStream in = TextFiles.class.getResourceAsStream(name)) {
      return decode(name, Objects.requireNonNull(in, name).readAllBytes(), false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decode(String name, byte[] bytes, boolean anyCodePage) {
    Charset charset = charsetOf(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(in, out, true).isError();
    boolean legacy = failed && anyCodePage && charset.equals(StandardCharsets.UTF_8);
    String raw = legacy ? new String(bytes, LEGACY) : out.flip().toString();
    String text = raw.replace("\r\n", "\n").replace('\r', '\n');
    if (failed && !legacy) {
      long line = 1 + text.chars().filter(c -> c == '\n').count();
      throw new BadInputException(
          name + ":" + line + ": not " + charset + " text; save the file as UTF-8");
    }
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /** Our formats start with an ASCII character, so a zero byte beside it means UTF-16. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
      return StandardCharsets.UTF_16LE;
    }
    if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }
}
