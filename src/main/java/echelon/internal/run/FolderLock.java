package echelon.internal.run;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An exclusive hold on an output folder, against this process and others. */
public final class FolderLock implements AutoCloseable {
  /** Closing any channel to a file drops a POSIX lock on it, so this process must not open two. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path key;
  private final FileChannel channel;

  private FolderLock(Path key, FileChannel channel) {
    this.key = key;
    this.channel = channel;
  }

  public static FolderLock acquire(Path file) {
    Path folder = Objects.requireNonNull(file.getParent());
    try {
      Path key = folder.toRealPath();
      if (HELD.add(key)) {
        FileChannel channel = null;
        try {
          channel = tryLock(file);
        } finally {
          if (channel == null) {
            HELD.remove(key);
          }
        }
        if (channel != null) {
          return new FolderLock(key, channel);
        }
      }
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be written: " + AtomicFiles.reason(e), e);
    }
    throw new BadInputException(
        folder + ": another process is writing to this folder; wait for it or stop it");
  }

  private static @Nullable FileChannel tryLock(Path file) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (channel.tryLock() == null) {
      channel.close();
      return null;
    }
    return channel;
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      HELD.remove(key);
    }
  }
}
