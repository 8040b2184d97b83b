package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.play.Estimate;
import echelon.internal.pomdp.AlphaVector;
import echelon.internal.pomdp.PointSolver;
import echelon.internal.pomdp.PolicySimulation;
import echelon.internal.pomdp.Pomdp;
import echelon.internal.pomdp.PomdpResult;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.pomdp.SparsePomdp;
import echelon.internal.pomdp.file.AlphaFile;
import echelon.internal.pomdp.file.PomdpReader;
import echelon.internal.report.PomdpText;
import echelon.internal.solve.Deadline;
import echelon.spi.Default;
import echelon.spi.Range;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The part of {@code solve} that works on a POMDP file. */
final class PomdpOptions {
  /** The options that mean something only for such a file. */
  static final List<String> OWN = List.of("--memory-limit", "--save-policy", "--load-policy");

  private static final double USUAL_SECONDS = 30;
  private static final double USUAL_PRECISION = 1e-3;
  private static final int USUAL_EPISODES = 500;
  private static final double SIMULATION_SECONDS = 3;
  private static final int USUAL_MEGABYTES = 1_000;

  private static final int MAX_ENTRIES = 5_000_000;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "For a POMDP file or regime-retailers: sarsop (default) or pbvi.")
  PointSolver.@Nullable Algorithm solver;

  @Option(
      names = "--precision",
      paramLabel = "GAP",
      description =
          "For a POMDP file or regime-retailers: stop when the bounds are this close (default for a"
              + " file: 0.001).")
  @Nullable Double precision;

  @Option(
      names = "--memory-limit",
      paramLabel = "MB",
      description = "For a POMDP file: stop when the solver holds about this much (default: 1000).")
  @Nullable Integer megabytes;

  @Option(
      names = "--save-policy",
      paramLabel = "FILE",
      description = "For a POMDP file: save the policy.")
  @Nullable Path save;

  @Option(
      names = "--load-policy",
      paramLabel = "FILE",
      description = "For a POMDP file: simulate a saved policy, without solving.")
  @Nullable Path load;

  /** The scenario fields that these options stand for. */
  List<String> overrides() {
    return Stream.concat(
            Stream.ofNullable(solver).map(name -> "solver=" + name),
            Stream.ofNullable(precision).map(gap -> "precision=" + gap))
        .toList();
  }

  private record Overrides(
      @Default("null") @Range(min = 0, max = 1) Optional<Double> discount,
      @Default("null") @Range(min = 1, max = 4_000) Optional<Integer> horizon) {}

  /** A file's tables, and the horizon; 0 if it is infinite. */
  record Problem(PomdpTables tables, int horizon) {}

  static Problem open(String file, List<Change> overrides) {
    PomdpTables tables = PomdpReader.read(Path.of(file));
    Overrides given = RecordReader.read(Node.parse(file, "{}").with(overrides), Overrides.class);
    double discount = given.discount().orElse(tables.discount());
    if (Double.isNaN(discount)) {
      throw new BadInputException(
          file + ": it has no \"discount:\" line; add one, or --set discount=0.95");
    }
    int horizon = given.horizon().orElse(0);
    if ((double) horizon * tables.transitions().size() > MAX_ENTRIES) {
      throw new BadInputException(
          file
              + ": with so many states and actions, the horizon can be at most "
              + MAX_ENTRIES / tables.transitions().size());
    }
    return new Problem(tables.withDiscount(discount), horizon);
  }

  PomdpResult run(
      String file,
      Problem problem,
      Optional<Double> seconds,
      Optional<Integer> episodes,
      long seed,
      PrintWriter err) {
    PomdpTables tables = problem.tables();
    if (problem.horizon() == 0 && tables.discount() > PomdpResult.MAX_DISCOUNT) {
      throw new BadInputException(
          file
              + ": the horizon is infinite, so the discount must be at most "
              + PomdpResult.MAX_DISCOUNT
              + "; try --set discount=0.99 or --set horizon=100");
    }
    if (load != null && (save != null || solver != null)) {
      throw new BadInputException(
          "--load-policy solves nothing, so it takes no --solver or --save-policy");
    }
    Subcommand.checkOutputs(save);
    SparsePomdp model = new SparsePomdp(tables, problem.horizon());
    Optional<PomdpResult.Solved> solved =
        load == null
            ? Optional.of(solve(model, tables, seconds.orElse(USUAL_SECONDS), err))
            : Optional.empty();
    List<List<AlphaVector>> policy =
        load == null
            ? solved.orElseThrow().policy()
            : AlphaFile.read(load, tables, problem.horizon());
    if (save != null) {
      AlphaFile.write(save, tables, problem.horizon(), policy);
      err.println("Wrote " + save);
    }
    Deadline patience = episodes.isPresent() ? Deadline.NONE : Deadline.after(SIMULATION_SECONDS);
    double[] totals =
        PolicySimulation.play(model, policy, episodes.orElse(USUAL_EPISODES), seed, patience);
    return new PomdpResult(file, tables, problem.horizon(), solved, Estimate.of(totals), seed);
  }

  private PomdpResult.Solved solve(
      Pomdp model, PomdpTables tables, double seconds, PrintWriter err) {
    double gap = Names.within("--precision", precision, 0, 1_000_000_000).orElse(USUAL_PRECISION);
    long limit = Names.within("--memory-limit", megabytes, 1, 1_000_000).orElse(USUAL_MEGABYTES);
    long bytes = Math.min(limit << 20, Runtime.getRuntime().maxMemory() / 3);
    PointSolver.Algorithm algorithm =
        Objects.requireNonNullElse(solver, PointSolver.Algorithm.SARSOP);
    err.println(PomdpText.progressHeading());
    return PomdpResult.solve(
        algorithm,
        model,
        gap,
        bytes,
        seconds,
        (search, spent) -> err.println(PomdpText.progress(spent, tables, search)));
  }
}
