package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.io.Names;
import echelon.internal.models.network.NetworkSettings.Channel;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * What each channel is worth if it tells the truth and the others are silent, and what all are
 * worth together. The firms play the best base-stock levels for what they are told.
 */
final class ChannelValues {
  private final Network network;
  private final Scoring scoring;
  private final List<Channel> channels;
  private final List<Variant> patterns;

  /**
   * Some open channels, and how the firms fare with them.
   *
   * @param optimal whether the levels are proven the best that a team can do with them
   */
  private record Variant(
      String name,
      Network network,
      NetworkSolver solver,
      boolean optimal,
      Supplier<Sample> sample) {
    Optional<List<Double>> exact() {
      return solver.levels().exact();
    }

    /** Base-stock levels act on demand, and only on that of a firm's own echelon. */
    boolean usesChannels() {
      return network.reports().isEmpty()
          || IntStream.range(0, network.firms()).anyMatch(firm -> !network.covered(firm).isEmpty());
    }
  }

  ChannelValues(Network network, Deadline deadline) {
    this.network = network;
    scoring = network.settings().scoring();
    channels = network.settings().channels();
    if (channels.isEmpty()) {
      throw new BadInputException(
          "the network has no channels to compare; add some to its \"channels\"");
    }
    int count = channels.size() == 1 ? 2 : channels.size() + 2;
    try (WorkerPool pool = new WorkerPool(Math.min(count, WorkerPool.cores()))) {
      patterns =
          pool.map(
              count,
              i ->
                  i == 0
                      ? pattern("none", any -> false, deadline)
                      : i > channels.size()
                          ? pattern("all", any -> true, deadline)
                          : pattern(
                              describe(channels.get(i - 1)),
                              channel -> channel == i - 1,
                              deadline));
    }
  }

  private static String describe(Channel channel) {
    return "%s's %s to %s"
        .formatted(
            channel.from(),
            Names.of(channel.about()),
            channel.to().size() > 3
                ? channel.to().size() + " firms"
                : String.join(", ", channel.to()));
  }

  private Variant pattern(String name, IntPredicate open, Deadline deadline) {
    Network variant = network.sharing(channel -> open.test(channel) ? Sharing.TRUTH : Sharing.NONE);
    NetworkSolver solver = new NetworkSolver(new Layout(variant), deadline);
    boolean optimal = solver.levels().exact().isPresent() && isOptimal(solver);
    return new Variant(name, variant, solver, optimal, Suppliers.memoize(solver::simulate));
  }

  private static boolean isOptimal(NetworkSolver solver) {
    try {
      return solver.solve(Benchmark.DECENTRALIZED).isKnown();
    } catch (BadInputException unproven) {
      return false;
    }
  }

  List<ResultTable> tables() {
    ResultTable chain =
        new ResultTable(
            "compare",
            "What the channels are worth, in " + scoring.describe(),
            "open",
            "total",
            "worth",
            "95% CI",
            "share",
            "method");
    ResultTable firms =
        new ResultTable(
            "compareByFirm",
            "What each firm gains by them",
            "open",
            "firm",
            "own",
            "gain",
            "95% CI");
    for (Variant pattern : patterns) {
      if (!pattern.usesChannels()) {
        chain
            .row(pattern.name())
            .amounts(4, Double.NaN, Double.NaN, Double.NaN)
            .shares(Double.NaN)
            .text("unknown");
        chain.note(
            "Unknown: base-stock levels can use only the demand of whole branches below a firm."
                + " Train learners with and without such a channel.");
        continue;
      }
      Part whole = part(pattern, firm -> true);
      boolean proven = pattern.optimal() && patterns.get(0).optimal();
      chain
          .row(pattern.name())
          .amounts(4, scoring.shown(whole.reward()), whole.gain(), whole.margin())
          .shares(whole.gain() / Math.abs(whole.reward() - whole.gain()))
          .text(proven ? "exact" : "base-stock");
      chain.note(
          proven
              ? "Exact: the proven best that a team can do with those channels, against that with"
                  + " none."
              : "Base-stock: the best levels found with those channels, against those with none."
                  + " Other policies may gain more.");
      if (pattern.solver().levels().cutShort()) {
        chain.note("A search for levels was cut short, so small differences mean little.");
      }
      addFirms(firms, pattern);
    }
    return List.of(chain, firms);
  }

  /** In a large network, the firms that one channel does not name are summed. */
  private void addFirms(ResultTable table, Variant pattern) {
    List<Network.Report> reports = pattern.network().reports();
    IntPredicate listed =
        firm ->
            network.firms() <= NetworkReporting.FEW
                || reports.size() == channels.size()
                || reports.stream()
                    .anyMatch(
                        report -> report.sender() == firm || report.receivers().contains(firm));
    Map<String, Part> parts = new LinkedHashMap<>();
    IntStream.range(0, network.firms())
        .filter(listed)
        .forEach(
            firm -> parts.put(network.firm(firm).name(), part(pattern, other -> other == firm)));
    if (parts.size() < network.firms()) {
      parts.put("(others)", part(pattern, listed.negate()));
    }
    if (!reports.isEmpty()) {
      parts.forEach(
          (name, part) ->
              table
                  .row(pattern.name(), name)
                  .amounts(4, scoring.shown(part.reward()), part.gain(), part.margin()));
    }
  }

  /** What some firms earn together, and by how much that is more than with no channel. */
  private record Part(double reward, double gain, double margin) {}

  private Part part(Variant pattern, IntPredicate firms) {
    Variant none = patterns.get(0);
    if (pattern.exact().isPresent() && none.exact().isPresent()) {
      ToDoubleFunction<Variant> sum =
          each ->
              IntStream.range(0, network.firms())
                  .filter(firms)
                  .mapToDouble(each.exact().orElseThrow()::get)
                  .sum();
      return new Part(
          sum.applyAsDouble(pattern), sum.applyAsDouble(pattern) - sum.applyAsDouble(none), 0);
    }
    Sample own = pattern.sample().get().of(firms);
    Estimate gain = own.minus(none.sample().get().of(firms));
    return new Part(own.total().mean(), gain.mean(), gain.margin());
  }
}
