package echelon.internal.io;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipFile;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.FileUtils;

/** Identifies this build. The version number is not enough, as builds that differ may share it. */
public final class Build {
  private static final String ID = version() + "+" + digest(Build.class);

  private static final Map<Class<?>, String> DIGESTS = new ConcurrentHashMap<>();

  private Build() {}

  public static String version() {
    return Objects.requireNonNullElse(
        Build.class.getPackage().getImplementationVersion(), "(unpackaged)");
  }

  /** The version and a digest of the compiled code, which is the same wherever that is copied. */
  public static String id() {
    return ID;
  }

  /** The same, followed by a digest of the plug-in's code if the class is from a plug-in. */
  public static String id(Class<?> model) {
    return model.getProtectionDomain().equals(Build.class.getProtectionDomain())
        ? ID
        : ID + "+" + DIGESTS.computeIfAbsent(model, Build::digest);
  }

  private static String digest(Class<?> member) {
    try {
      Path source = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
      Map<String, Long> sums = new TreeMap<>();
      if (Files.isDirectory(source)) {
        for (File file : FileUtils.listFiles(source.toFile(), new String[] {"class"}, true)) {
          sums.put(source.relativize(file.toPath()).toString(), FileUtils.checksumCRC32(file));
        }
      } else {
        try (ZipFile jar = new ZipFile(source.toFile())) {
          jar.stream().forEach(entry -> sums.put(entry.getName(), entry.getCrc()));
        }
      }
      // Spark's runner does not affect results, and only some builds have it.
      sums.keySet().removeIf(name -> !name.endsWith(".class") || name.contains("SparkRunner"));
      return DigestUtils.sha256Hex(sums.values().toString()).substring(0, 8);
    } catch (IOException | URISyntaxException | RuntimeException unreadable) {
      // A build whose code cannot be read must not pass for any other.
      return Long.toHexString(System.nanoTime());
    }
  }
}
