package echelon.internal.store;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An exclusive hold on an output folder, against this process and others. */
public record FolderLock(Path key, FileChannel channel, boolean enforced) implements AutoCloseable {
  /** Closing any channel to a file drops a POSIX lock on it, so this process must not open two. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  public static FolderLock acquire(Path file) {
    Path folder = Objects.requireNonNull(file.getParent());
    try {
      Path key = folder.toRealPath();
      if (HELD.add(key)) {
        FolderLock lock = null;
        try {
          lock =
              tryLock(
                  key, FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE));
        } finally {
          if (lock == null) {
            HELD.remove(key);
          }
        }
        if (lock != null) {
          return lock;
        }
      }
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be written: " + AtomicFiles.reason(e), e);
    }
    throw new BadInputException(
        folder + ": another process is writing to this folder; wait for it or stop it");
  }

  /** Null if another process holds the lock. */
  static @Nullable FolderLock tryLock(Path key, FileChannel channel) throws IOException {
    try {
      if (channel.tryLock() != null) {
        return new FolderLock(key, channel, true);
      }
    } catch (IOException noLocks) {
      return new FolderLock(key, channel, false);
    }
    channel.close();
    return null;
  }

  /** A warning if the file system has no locks, such as NFS without its lock daemon. */
  public Optional<String> warning() {
    return enforced
        ? Optional.empty()
        : Optional.of(
            "Warning: " + key + " cannot be locked; make sure that no other process writes to it.");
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
