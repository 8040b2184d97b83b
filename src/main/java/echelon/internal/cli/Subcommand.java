package echelon.internal.cli;

import com.google.errorprone.annotations.FormatMethod;
import echelon.core.BadInputException;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.AtomicFiles;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.report.TableFormats;
import echelon.internal.store.RunFolder;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What the commands share: their two streams, and checks on options. */
abstract class Subcommand implements Runnable {
  @Spec @Nullable CommandSpec spec;

  /** For results. */
  final PrintWriter out() {
    return Objects.requireNonNull(spec).commandLine().getOut();
  }

  /** For progress and notes. */
  final PrintWriter err() {
    return Objects.requireNonNull(spec).commandLine().getErr();
  }

  /** Prints a line of progress or a note, the same in every locale. */
  @FormatMethod
  final void tell(String format, Object... values) {
    err().println(Names.format(format, values));
  }

  final void write(Path file, String text) {
    AtomicFiles.write(file, text);
    tell("Wrote %s", file);
  }

  final void print(List<ResultTable> findings, boolean json) {
    out().print(json ? Node.print(TableFormats.json(findings)) : TableFormats.text(findings));
  }

  /** The options and parameters that the user gave, by their longest names. */
  final List<String> given() {
    var parsed = Objects.requireNonNull(spec).commandLine().getParseResult();
    return Stream.concat(
            parsed.matchedOptions().stream().map(option -> option.longestName()),
            parsed.matchedPositionals().stream().map(positional -> positional.paramLabel()))
        .toList();
  }

  /** Refuses the first such option that was given. */
  final void refuse(Predicate<String> options, String why) {
    for (String option : given()) {
      if (options.test(option)) {
        throw new BadInputException(option + " " + why);
      }
    }
  }

  /** Refuses, before any work is done, paths that cannot be written or would harm a run. */
  static void checkOutputs(@Nullable Path... files) {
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
