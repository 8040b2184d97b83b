package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.store.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Files that the user asks a command to write. */
final class OutputFiles {
  private OutputFiles() {}

  /** Refuses, before any work is done, paths that cannot be written or would harm a run. */
  static void check(@Nullable Path... files) {
    Set<Path> seen = new HashSet<>();
    for (Path file : files) {
      if (file == null) {
        continue;
      }
      Path absolute = file.toAbsolutePath().normalize();
      Path folder = absolute.getParent();
      if (folder == null || (Files.exists(file) && !Files.isRegularFile(file))) {
        throw new BadInputException(file + ": not an ordinary file; give a file name");
      }
      if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
        throw new BadInputException(file + ": its folder does not exist or cannot be written");
      }
      if (RunFolder.owns(absolute)) {
        throw new BadInputException(file + ": this file is part of a run; choose another name");
      }
      if (!seen.add(absolute)) {
        throw new BadInputException(file + ": named for two outputs");
      }
    }
  }
}
