package echelon.internal.store;

import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Remedy;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where a run keeps its files. docs/runs.md describes them. */
public record RunFolder(Path path) {
  /** Stands for the day of the snapshot that calibration left, before the networks learned. */
  public static final long CALIBRATED = 0;

  private static final String CALIBRATED_FOLDER = "calibrated";
  private static final String SPEC = "run.json";
  private static final String LOCK = ".lock";
  private static final String PARTNERS = "partners";
  private static final String STATE = "state.bin";
  private static final String METRICS = "metrics.csv";
  private static final String SNAPSHOTS = "snapshots";
  private static final Set<String> CONTENTS =
      Set.of(SPEC, LOCK, PARTNERS, STATE, METRICS, SNAPSHOTS, CALIBRATED_FOLDER);
  private static final Pattern SNAPSHOT = Pattern.compile("day-(\\d{1,18})");

  /** Creates the first of {@code base}, {@code base-2}, ... that does not exist. */
  public static RunFolder unused(Path base) {
    try {
      Files.createDirectories(base.toAbsolutePath().getParent());
      for (int copy = 1; ; copy++) {
        Path path = copy == 1 ? base : Path.of(base + "-" + copy);
        if (path.toFile().mkdir()) {
          return new RunFolder(path);
        }
        if (!Files.exists(path)) {
          throw new AccessDeniedException(path.toString());
        }
      }
    } catch (IOException e) {
      throw Remedy.CHOOSE_FOLDER.refusal(
          base + ": cannot be created: " + AtomicFiles.reason(e), "");
    }
  }

  public boolean holdsRun() {
    return Files.isRegularFile(path.resolve(SPEC));
  }

  public RunSpec readSpec() {
    if (!holdsRun()) {
      throw new BadInputException(
          path
              + (Files.exists(path)
                  ? ": not a run folder: it has no " + SPEC
                  : ": no such folder"));
    }
    return RunSpec.read(Node.readStored(path.resolve(SPEC)));
  }

  public void writeSpec(RunSpec spec) {
    AtomicFiles.write(path.resolve(SPEC), Node.print(spec.toJson()));
  }

  /** Changes the total of days and the checkpoints' interval, and leaves the rest as stored. */
  public void writeLength(RunSpec spec) {
    List<String> length =
        List.of("days=" + spec.days(), "checkpointEvery=" + spec.checkpointEvery());
    Node stored = Node.readStored(path.resolve(SPEC)).with(Change.all(length, "the new length"));
    AtomicFiles.write(path.resolve(SPEC), Node.print(stored.json()));
  }

  public long fingerprint() {
    return StateFile.fingerprint(Node.readStored(path.resolve(SPEC)));
  }

  public Path state() {
    return path.resolve(STATE);
  }

  public Path metrics() {
    return path.resolve(METRICS);
  }

  public Path partner(String agent) {
    return path.resolve(PARTNERS).resolve(agent + ".zip");
  }

  Path policy(long day, String agent) {
    return snapshot(day).resolve(agent + ".zip");
  }

  private Path snapshot(long day) {
    return day == CALIBRATED
        ? path.resolve(CALIBRATED_FOLDER)
        : path.resolve(SNAPSHOTS).resolve("day-" + day);
  }

  public boolean isCalibrated() {
    return Files.isDirectory(snapshot(CALIBRATED));
  }

  /** One checkpoint of a run. */
  public record Snapshot(RunFolder run, long day) {}

  /** The checkpoint in which a policy file lies, if it does. */
  public static Optional<Snapshot> snapshotOf(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("").normalize();
    Matcher name = SNAPSHOT.matcher(String.valueOf(folder.getFileName()));
    RunFolder run = new RunFolder(folder.resolve("../..").normalize());
    return name.matches() && run.holdsRun()
        ? Optional.of(new Snapshot(run, Long.parseLong(name.group(1))))
        : Optional.empty();
  }

  /** The days that have a snapshot, in order. */
  public List<Long> snapshotDays() {
    return entries(path.resolve(SNAPSHOTS)).stream()
        .map(SNAPSHOT::matcher)
        .filter(Matcher::matches)
        .map(name -> Long.parseLong(name.group(1)))
        .sorted()
        .toList();
  }

  /** The day of the wanted snapshot, or of the latest. */
  public long snapshotDay(Optional<Long> wanted) {
    if (wanted.equals(Optional.of(CALIBRATED)) && isCalibrated()) {
      return CALIBRATED;
    }
    List<Long> days = snapshotDays();
    if (days.isEmpty()) {
      throw Remedy.RESUME.refusal(path + ": the run has no checkpoint yet", path.toString());
    }
    if (wanted.isPresent() && !days.contains(wanted.get())) {
      throw new BadInputException(
          path + ": no checkpoint on day " + wanted.get() + "; there are " + days);
    }
    return wanted.orElse(days.get(days.size() - 1));
  }

  /** The files that scoring and replaying the latest checkpoint need, by their relative paths. */
  public Map<String, byte[]> essentials() throws IOException {
    List<Path> wanted = new ArrayList<>(List.of(path.resolve(SPEC), metrics()));
    for (Path folder : List.of(snapshot(snapshotDay(Optional.empty())), snapshot(CALIBRATED))) {
      entries(folder).forEach(name -> wanted.add(folder.resolve(name)));
    }
    Map<String, byte[]> files = new TreeMap<>();
    for (Path file : wanted) {
      files.put(
          path.relativize(file).toString().replace(File.separatorChar, '/'),
          Files.readAllBytes(file));
    }
    return files;
  }

  /** Writes each learner's policy file; the snapshot appears whole or not at all. */
  public void writeSnapshot(long day, Map<String, byte[]> policies) {
    boolean replacing = Files.isDirectory(snapshot(day));
    Path folder = replacing ? snapshot(day) : Path.of(snapshot(day) + AtomicFiles.PARTIAL);
    try {
      Files.createDirectories(folder);
      policies.forEach((agent, bytes) -> AtomicFiles.write(folder.resolve(agent + ".zip"), bytes));
      Files.move(folder, snapshot(day), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(folder + ": cannot be written: " + AtomicFiles.reason(e), e);
    }
  }

  public void copyPartner(String agent, Path source) {
    createFolder(path.resolve(PARTNERS));
    AtomicFiles.write(partner(agent), out -> Files.copy(source, out));
  }

  /** Whether an absolute path names one of some run's own files. */
  public static boolean owns(Path file) {
    for (Path part = file; part.getParent() != null; part = part.getParent()) {
      if (CONTENTS.contains(part.getFileName().toString())
          && new RunFolder(part.getParent()).holdsRun()) {
        return true;
      }
    }
    return false;
  }

  /** Refuses a folder that holds anything but the leftovers of a run that never began. */
  public void requireVacant() {
    if (holdsRun()) {
      throw Remedy.RESUME.refusal(
          path + ": already holds a run; choose another folder, or go on with that run",
          path.toString());
    }
    List<String> entries = entries(path);
    boolean leftovers =
        entries.contains(LOCK)
            && List.of(LOCK, PARTNERS, SPEC + AtomicFiles.PARTIAL).containsAll(entries);
    if (!entries.isEmpty() && !leftovers) {
      throw Remedy.CHOOSE_FOLDER.refusal(path + ": the folder is not empty; choose another", "");
    }
  }

  /** Keeps other writers out until closed. The system lifts the lock if the process dies. */
  public FolderLock lock() {
    createFolder(path);
    return FolderLock.acquire(path.resolve(LOCK));
  }

  private static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot be created: " + AtomicFiles.reason(e), e);
    }
  }

  private static List<String> entries(Path folder) {
    String[] names = folder.toFile().list();
    return names == null ? List.of() : List.of(names);
  }
}
