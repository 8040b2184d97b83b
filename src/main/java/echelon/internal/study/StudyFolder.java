package echelon.internal.study;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Remedy;
import echelon.internal.store.FolderLock;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.Comparator;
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
public record StudyFolder(Path path) {
  private static final String RUNS = "runs";
  private static final String MARK = ".echelon-study";

  public StudyFolder {
    String[] entries = path.toFile().list();
    if (entries == null
        ? Files.exists(path)
        : entries.length > 0 && !List.of(entries).contains(MARK)) {
      throw Remedy.CHOOSE_FOLDER.refusal(
          path + ": neither a study's folder nor empty; choose another", "");
    }
  }

  /** A folder that a study has written to. */
  public static StudyFolder existing(Path path) {
    if (!Files.exists(path.resolve(MARK))) {
      throw new BadInputException(path + ": not a study's folder");
    }
    return new StudyFolder(path);
  }

  /** A finished run, and whether this build of Echelon made it. */
  public record Stored(Path folder, boolean isCurrent) {

    /** If a run was made twice, prefers this build's copy, and then the later one. */
    private Stored or(Stored other) {
      return Collections.max(
          List.of(this, other),
          Comparator.comparing(Stored::isCurrent).thenComparing(Stored::folder));
    }
  }

  /** Each of a study's finished runs, by key. A damaged one counts as unfinished. */
  public Map<String, Stored> finished(Study study) {
    Set<String> wanted =
        IntStream.range(0, study.runs()).mapToObj(study::key).collect(Collectors.toSet());
    Map<String, Stored> found = new HashMap<>();
    Map<String, Stored> others = new HashMap<>();
    for (File folder :
        Objects.requireNonNullElse(path.resolve(RUNS).toFile().listFiles(), new File[0])) {
      try {
        RunResult result = RunResult.read(folder.toPath());
        Job job = result.job();
        String key = wanted.contains(job.key()) ? job.key() : job.current().key();
        Stored stored = new Stored(folder.toPath(), result.madeBy().equals(job.build()));
        if (wanted.contains(key)) {
          found.merge(key, stored, Stored::or);
        } else if (job instanceof Job.Train && result.madeBy().isEmpty()) {
          others.put(key, stored);
        }
      } catch (BadInputException unreadable) {
        // It is run again, and stored beside this.
      }
    }
    for (int run = 0; !others.isEmpty() && run < study.runs(); run++) {
      if (!found.containsKey(study.key(run))) {
        Stored former = others.get(study.formerKey(run));
        if (former != null) {
          found.put(study.key(run), former);
        }
      }
    }
    return found;
  }

  /** Takes a shard's own working folder, which keeps a second process from the same runs. */
  public Writer open(Shard shard) {
    Path work = path.resolve(".work-" + shard.index() + "-of-" + shard.count());
    try {
      Files.createDirectories(path);
      Files.write(path.resolve(MARK), new byte[0]);
      Files.createDirectories(path.resolve(RUNS));
      Files.createDirectories(work);
      return new Writer(FolderLock.acquire(work.resolve(".lock")), work.resolve("scratch"));
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot be written: " + AtomicFiles.reason(e), e);
    }
  }

  /** Adds runs to the folder, while it holds a shard's lock. */
  public final class Writer implements AutoCloseable {
    private final FolderLock lock;
    private final Path scratch;

    private Writer(FolderLock lock, Path scratch) throws IOException {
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

    /**
     * Copies from another folder the runs that this one lacks, or has only from an older build.
     * Returns how many.
     */
    public int merge(Study study, StudyFolder other) {
      Map<String, Stored> theirs = other.finished(study);
      finished(study)
          .forEach(
              (key, own) ->
                  theirs.computeIfPresent(
                      key, (any, run) -> run.isCurrent() && !own.isCurrent() ? run : null));
      for (Map.Entry<String, Stored> run : theirs.entrySet()) {
        try {
          PathUtils.copyDirectory(run.getValue().folder(), scratch.resolve(run.getKey()));
          publish(scratch.resolve(run.getKey()), run.getKey());
        } catch (IOException e) {
          throw new UncheckedIOException(
              run.getValue().folder() + ": cannot be copied: " + AtomicFiles.reason(e), e);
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
