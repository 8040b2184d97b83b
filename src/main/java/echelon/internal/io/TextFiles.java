package echelon.internal.io;

import echelon.core.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/** The one place where the bytes of a user's text file become characters. */
public final class TextFiles {
  private static final int MAX_BYTES = 4 << 20;

  private TextFiles() {}

  /** Reads UTF-8 or UTF-16, with or without a byte-order mark. */
  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw new BadInputException(file + ": larger than the limit of 4 MB");
      }
      return decode(file.toString(), bytes);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    }
  }

  /** A text file packed with Echelon, by its absolute resource name. */
  public static String resource(String name) {
    try (InputStream in = TextFiles.class.getResourceAsStream(name)) {
      return decode(name, Objects.requireNonNull(in, name).readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String decode(String name, byte[] bytes) {
    Charset charset = charsetOf(bytes);
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    boolean failed = charset.newDecoder().decode(in, out, true).isError();
    String text = out.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    if (failed) {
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
