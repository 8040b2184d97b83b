package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.io.Build;
import echelon.internal.io.Remedy;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.parallel.VectorModule;
import echelon.internal.sales.rows.ReadProgress;
import echelon.internal.study.RunFailedException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.InvalidPathException;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
    name = "echelon",
    description =
        "Trains one reinforcement-learning agent per firm in a supply chain, and scores what they"
            + " learn against exact optima.",
    subcommands = {
      TrainCommand.class,
      EvaluateCommand.class,
      ReplayCommand.class,
      SolveCommand.class,
      StudyCommand.class,
      InitCommand.class,
      ListCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    },
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    sortOptions = false,
    usageHelpAutoWidth = false,
    footer = {
      "",
      "Start with: echelon train low-demand",
      "Exit codes: 0 success, 2 bad input, 1 any other failure."
    })
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  public static void main(String[] args) {
    VectorModule.load();
    PrintWriter err = new PrintWriter(System.err, true, Charset.defaultCharset());
    ReadProgress.DISPLAY.set(size -> new Bar(err, Bar.onTerminal(), "MB read", 0, size));
    System.exit(run(new PrintWriter(System.out, true, Charset.defaultCharset()), err, args));
  }

  /** Runs one command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(Main::badUsage)
          .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
          .execute(args.length == 0 ? new String[] {"--help"} : args);
    } catch (OutOfMemoryError e) {
      err.println(
          "echelon: out of memory; use smaller networks or buffers, or allow more, as in"
              + " ECHELON_OPTS=-Xmx8g");
      return FAILURE;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int badUsage(CommandLine.ParameterException problem, String[] args) {
    CommandLine command = problem.getCommandLine();
    List<String> guesses =
        problem instanceof CommandLine.UnmatchedArgumentException unmatched
            ? unmatched.getSuggestions()
            : List.of();
    String guess = guesses.isEmpty() ? "" : "; did you mean " + guesses.get(0) + "?";
    command.getErr().println("echelon: " + problem.getMessage() + guess);
    command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
    return BAD_INPUT;
  }

  private static int failed(Exception failure, PrintWriter err) {
    boolean badInput =
        failure instanceof BadInputException || failure instanceof InvalidPathException;
    if (badInput
        || failure instanceof DivergedException
        || failure instanceof RunFailedException
        || failure instanceof UncheckedIOException) {
      err.println("echelon: " + failure.getMessage());
      if (failure instanceof Remedy.Refusal refusal) {
        err.println(advice(refusal.remedy).formatted(refusal.value));
      }
    } else {
      failure.printStackTrace(err);
    }
    return badInput ? BAD_INPUT : FAILURE;
  }

  private static String advice(Remedy remedy) {
    return switch (remedy) {
      case CHOOSE_FOLDER -> "Try --out DIR";
      case RESUME -> "Try echelon train --resume %s";
      case ASSIGN_AGENT -> "Try --agent %s";
      case SET -> "Try --set %s";
      case ADD_PLUGIN -> "If it is a plug-in's, add that jar to ECHELON_PLUGINS";
    };
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"echelon " + Build.version()};
    }
  }
}
