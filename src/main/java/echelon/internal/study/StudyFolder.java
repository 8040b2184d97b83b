package echelon.internal.study;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.run.FolderLock;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;

/**
 * Where a study keeps its runs, each in a folder named by {@link Job#key} that appears whole or not
 * at all. So a changed study finds only the runs that it would make again, and nothing is replaced.
 */
public final class StudyFolder {
  private static final String RUNS = "runs";
  private static final String MARK = ".echelon-study";

  private final Path path;

  public StudyFolder(Path path) {
    this.path = path;
    String[] entries = path.toFile().list();
    if (entries == null
        ? Files.exists(path)
        : entries.length > 0 && !List.of(entries).contains(MARK)) {
      throw new BadInputException(
          path + ": neither a study's folder nor empty; choose another --out");
    }
  }

  /** A folder that a study has written to. */
  public static StudyFolder existing(Path path) {
    if (!Files.exists(path.resolve(MARK))) {
      throw new BadInputException(path + ": not a study's folder");
    }
    return new StudyFolder(path);
  }

  public Path path() {
    return path;
  }

  /** The folder of each of a study's finished runs, by key. A damaged one counts as unfinished. */
  public Map<String, Path> finished(Study study) {
    Set<String> wanted =
        IntStream.range(0, study.runs()).mapToObj(study::key).collect(Collectors.toSet());
    Map<String, Path> found = new HashMap<>();
    Map<String, Path> others = new HashMap<>();
    for (File folder :
        Objects.requireNonNullElse(path.resolve(RUNS).toFile().listFiles(), new File[0])) {
      try {
        Job job = RunResult.read(folder.toPath()).job();
        String key = wanted.contains(job.key()) ? job.key() : job.current().key();
        if (wanted.contains(key)) {
          found.put(key, folder.toPath());
        } else if (job instanceof Job.Train) {
          others.put(key, folder.toPath());
        }
      } catch (BadInputException unreadable) {
        // It is run again, and stored beside this.
      }
    }
    for (int run = 0; !others.isEmpty() && run < study.runs(); run++) {
      if (!found.containsKey(study.key(run))) {
        Path former = others.get(study.formerKey(run));
        if (former != null) {
          found.put(study.key(run), former);
        }
      }
    }
    return found;
  }

  /** Takes a shard's own working folder, which keeps a second process from the same runs. */
  public Desk open(Shard shard) {
    Path work = path.resolve(".work-" + shard.index() + "-of-" + shard.count());
    try {
      Files.createDirectories(path);
      Files.write(path.resolve(MARK), new byte[0]);
      Files.createDirectories(path.resolve(RUNS));
      Files.createDirectories(work);
      return new Desk(FolderLock.acquire(work.resolve(".lock")), work.resolve("scratch"));
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot be written: " + AtomicFiles.reason(e), e);
    }
  }

  /** The right to add runs. */
  public final class Desk implements AutoCloseable {
    private final FolderLock lock;
    private final Path scratch;

    private Desk(FolderLock lock, Path scratch) throws IOException {
      this.lock = lock;
      this.scratch = scratch;
      PathUtils.cleanDirectory(Files.createDirectories(scratch));
    }

    /** See {@link FolderLock#warning}. */
    public Optional<String> warning() {
      return lock.warning();
    }

    Path scratch() {
      return scratch;
    }

    void store(String key, Map<String, byte[]> files) {
      try {
        Path staged = Files.createDirectories(scratch.resolve(key));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
          Path target = staged.resolve(file.getKey()).normalize();
          if (!target.startsWith(staged.normalize())) {
            throw new IOException("a run has a file outside its folder");
          }
          Files.createDirectories(Objects.requireNonNull(target.getParent()));
          AtomicFiles.write(target, file.getValue());
        }
        publish(staged, key);
      } catch (IOException e) {
        throw new UncheckedIOException(path + ": cannot be written: " + AtomicFiles.reason(e), e);
      }
    }

    /** Copies in those of a study's runs that only another folder has. Returns how many. */
    public int merge(Study study, StudyFolder other) {
      Map<String, Path> theirs = other.finished(study);
      theirs.keySet().removeAll(finished(study).keySet());
      for (Map.Entry<String, Path> run : theirs.entrySet()) {
        try {
          PathUtils.copyDirectory(run.getValue(), scratch.resolve(run.getKey()));
          publish(scratch.resolve(run.getKey()), run.getKey());
        } catch (IOException e) {
          throw new UncheckedIOException(
              run.getValue() + ": cannot be copied: " + AtomicFiles.reason(e), e);
        }
      }
      return theirs.size();
    }

    private void publish(Path staged, String key) throws IOException {
      Path target = path.resolve(RUNS).resolve(key);
      for (int copy = 2; Files.exists(target); copy++) {
        target = target.resolveSibling(key + "-" + copy);
      }
      Files.move(staged, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() {
      lock.close();
    }
  }
}
