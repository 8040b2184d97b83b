package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.json.Change;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.report.TextTable;
import echelon.internal.report.study.StudyReport;
import echelon.internal.study.Analysis;
import echelon.internal.study.Execution;
import echelon.internal.study.Results;
import echelon.internal.study.RunFailedException;
import echelon.internal.study.Runner;
import echelon.internal.study.Shard;
import echelon.internal.study.Study;
import echelon.internal.study.StudyFolder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "study",
    description =
        "Run a grid of scenarios, learners and seeds, and say which differences are real. Started"
            + " again, it skips the runs that are finished.",
    footer = {
      "",
      "Examples:",
      "  echelon study quick",
      "  echelon study sharing-is-caring --dry-run",
      "  echelon study sharing-is-caring --set agents=sac-paper --spark spark://HOST:7077",
      "  echelon study mine.json --shard 3/8 --out part3",
      "  echelon study mine.json --merge part1 part2 part3 --out whole"
    })
final class StudyCommand extends Subcommand {
  private static final int FAILURES_SHOWN = 20;

  @Parameters(
      paramLabel = "STUDY",
      index = "0",
      description = "A JSON file, or a name from echelon list.")
  String source = "";

  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description =
          "Override a field of the study, of its scenario, or of its learners, as in seeds=3,"
              + " retailer.capacity=30 or agents.gamma=0.9. Repeatable.")
  List<String> overrides = new ArrayList<>();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The study's folder (default: ./checkpoints/study-NAME).")
  @Nullable Path out;

  @Option(names = "--dry-run", description = "Check the study and list its runs.")
  boolean dryRun;

  @Option(
      names = "--redo",
      description =
          "Also repeat the runs that another build of Echelon made. The old ones are kept.")
  boolean redo;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Runs at a time (default: one a core). Results do not depend on it.")
  int threads = WorkerPool.cores();

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Do only the Ith of N shares of the runs.")
  @Nullable String shard;

  @Option(
      names = "--merge",
      paramLabel = "DIR",
      arity = "0..*",
      description = "Run nothing: copy in these folders' runs, and write the report.")
  @Nullable List<Path> merged;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      arity = "0..1",
      description = "Do each run as a Spark task. Under spark-submit, leave the master out.")
  @Nullable String master;

  @Option(names = "--json", description = "Print one JSON object and nothing else.")
  boolean json;

  @Override
  public void run() {
    if (merged != null) {
      refuse(
          List.of("--shard", "--spark", "--dry-run", "--redo")::contains,
          "does not go with --merge, which runs nothing");
    }
    if (dryRun || shard != null) {
      refuse("--json"::equals, "needs a whole study's results");
    }
    Shard part = shard == null ? Shard.WHOLE : shard(shard);
    Runner runner =
        master == null
            ? Runner.local(Names.within("--threads", threads, 1, 4096).orElseThrow())
            : Runner.spark(master);
    Study study = new Study(source, Change.all(overrides, "--set"));
    StudyFolder folder =
        new StudyFolder(out != null ? out : TrainCommand.RUNS.resolve("study-" + study.name()));
    if (merged == null && folder.finished(study).isEmpty()) {
      study.checkMetrics();
    }
    if (dryRun) {
      list(study, folder, part);
      return;
    }
    List<StudyFolder> others =
        merged == null ? List.of() : merged.stream().map(StudyFolder::existing).toList();
    SortedMap<Integer, String> failures = new TreeMap<>();
    int missing = 0;
    try (StudyFolder.Writer writer = folder.open(part)) {
      writer.warning().ifPresent(err()::println);
      others.forEach(
          other -> tell("Copied %s runs from %s", writer.merge(study, other), other.path()));
      if (merged == null) {
        failures = execute(study, folder, writer, part, runner);
      }
      if (shard == null) {
        missing = report(study, folder);
      } else {
        tell(
            "When all shards are done, write the report with: echelon study %s --out DIR --merge"
                + " FOLDERS",
            source);
      }
    }
    conclude(study, failures, missing);
  }

  private static Shard shard(String text) {
    Matcher parts = Pattern.compile("(\\d{1,6})/([1-9]\\d{0,5})").matcher(text.strip());
    if (!parts.matches() || Integer.parseInt(parts.group(1)) > Integer.parseInt(parts.group(2))) {
      throw new BadInputException(
          "--shard " + Names.quote(text) + ": expected I/N with I at most N, as in 3/8");
    }
    int count = Integer.parseInt(parts.group(2));
    return new Shard(Integer.parseInt(parts.group(1)) % count, count);
  }

  private void list(Study study, StudyFolder folder, Shard part) {
    Set<String> finished = reused(study, folder);
    TextTable table = new TextTable().add(row("run", study.grid().names(), "seed", "state"));
    for (int run = 0; run < study.runs(); run++) {
      if (part.holds(run)) {
        String state = finished.contains(study.key(run)) ? "finished" : "to do";
        table.add(
            row("" + (run + 1), study.grid().labels(study.cell(run)), "" + study.seed(run), state));
      }
    }
    out().print(table);
  }

  private static List<String> row(String run, List<String> levels, String seed, String state) {
    return Stream.of(List.of(run), levels, List.of(seed, state)).flatMap(List::stream).toList();
  }

  private SortedMap<Integer, String> execute(
      Study study, StudyFolder folder, StudyFolder.Writer writer, Shard part, Runner runner) {
    Execution execution = new Execution(study, reused(study, folder), part);
    tell("%,d of %,d runs to do, in %s", execution.pending(), study.runs(), folder.path());
    if (execution.pending() == 0) {
      return new TreeMap<>();
    }
    forgetReport(folder);
    try (StudyDisplay display = new StudyDisplay(err(), study, execution.pending())) {
      return execution.run(runner, writer, display);
    }
  }

  /** The keys of the runs that need not be done. */
  private Set<String> reused(Study study, StudyFolder folder) {
    Map<String, StudyFolder.Stored> finished = folder.finished(study);
    if (redo) {
      finished.values().removeIf(run -> !run.isCurrent());
    }
    long older = finished.values().stream().filter(run -> !run.isCurrent()).count();
    if (older > 0) {
      tell(
          "%s finished runs were made by another build of Echelon, whose learners and solvers may"
              + " differ. They are reused; --redo does them again.",
          older);
    }
    return finished.keySet();
  }

  /** Deletes an older report, which could be mistaken for this study's. */
  private static void forgetReport(StudyFolder folder) {
    StudyReport.FILES.forEach(
        file -> FileUtils.deleteQuietly(folder.path().resolve(file).toFile()));
  }

  /** Returns how many runs it lacks. */
  private int report(Study study, StudyFolder folder) {
    Results results = new Results(study, folder);
    if (results.finished() == 0) {
      forgetReport(folder);
    } else {
      StudyReport report = new StudyReport(new Analysis(results));
      report.write(folder.path());
      out().print(json ? report.json() : report.text());
      out().flush();
      Path page = folder.path().resolve(StudyReport.HTML);
      tell("The report is %s, with CSV, JSON and Markdown beside it.", page);
    }
    return study.runs() - results.finished();
  }

  private void conclude(Study study, SortedMap<Integer, String> failures, int missing) {
    failures.entrySet().stream()
        .limit(FAILURES_SHOWN)
        .forEach(run -> tell("Failed: %s: %s", study.describe(run.getKey()), run.getValue()));
    if (!failures.isEmpty()) {
      throw new RunFailedException(
          "%s of %s runs failed; starting again retries just those"
              .formatted(failures.size(), study.runs()));
    }
    if (missing > 0) {
      throw new RunFailedException(
          missing + " of " + study.runs() + " runs are missing; leave out --merge to do them");
    }
  }
}
