package echelon.internal.json;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.io.TextFiles;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A folder of JSON files packed with Echelon, so that users can name them from anywhere. */
public enum Bundled {
  SCENARIOS("envs", "scenario"),
  SETTINGS("agents", "agent settings"),
  STUDIES("experiments", "study");

  private static final String SUFFIX = ".json";

  private final String folder;
  private final String noun;

  Bundled(String folder, String noun) {
    this.folder = folder;
    this.noun = noun;
  }

  /** Whether {@link #open} would find something. */
  public boolean has(String fileOrName) {
    return isFile(fileOrName) || Names.match(fileOrName, names()).isPresent();
  }

  /** Reads the given file or, if there is none, the bundled file of that name. */
  public Node open(String fileOrName) {
    if (isFile(fileOrName)) {
      return Node.read(Path.of(fileOrName));
    }
    List<String> names = names();
    String complaint = fileOrName + ": no such file or bundled " + noun + "; ";
    String name =
        Names.match(fileOrName, names)
            .orElseThrow(() -> new BadInputException(complaint + Names.hint(fileOrName, names)));
    return Node.parse(
        folder + "/" + name + SUFFIX, TextFiles.resource(resource() + "/" + name + SUFFIX));
  }

  /** A file's own name without its ending; a bundled name as it is. */
  public static String stem(String fileOrName) {
    return new File(fileOrName).getName().replaceFirst("(?i)\\.json$", "");
  }

  /**
   * The folder that paths inside a file are relative to; for a bundled file, the working directory.
   */
  public static Path folderOf(String fileOrName) {
    return isFile(fileOrName) ? Path.of(fileOrName).resolveSibling("") : Path.of("");
  }

  /**
   * The path of the file of this name in {@code folder}, or the name unchanged if there is none.
   */
  public static String beside(Path folder, String fileOrName) {
    // Not a Path: on Windows, a rule such as base-stock:5 cannot be one.
    return new File(folder.toAbsolutePath().toFile(), fileOrName).isFile()
        ? folder.resolve(fileOrName).toString()
        : fileOrName;
  }

  /** A file goes before a bundled one of its name. */
  public static boolean isFile(String name) {
    File file = new File(name);
    return file.exists() && !file.isDirectory();
  }

  /** The bundled names, sorted. */
  public List<String> names() {
    try {
      URI uri = Objects.requireNonNull(Bundled.class.getResource(resource())).toURI();
      if (!uri.getScheme().equals("jar")) {
        return list(Path.of(uri));
      }
      // Opening by path gives a private file system, so two threads may list at once.
      String jar = uri.getRawSchemeSpecificPart();
      Path file = Path.of(new URI(jar.substring(0, jar.lastIndexOf("!/"))));
      try (FileSystem archive = FileSystems.newFileSystem(file)) {
        return list(archive.getPath(resource()));
      }
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("cannot list the bundled " + folder, e);
    }
  }

  private static List<String> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString().replace(SUFFIX, "")).sorted().toList();
    }
  }

  private String resource() {
    return "/echelon/bundled/" + folder;
  }
}
