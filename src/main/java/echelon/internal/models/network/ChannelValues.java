package echelon.internal.models.network;

import echelon.core.BadInputException;
import echelon.core.Scoring;
import echelon.internal.benchmark.BenchmarkCache;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.data.Windows;
import echelon.internal.io.Names;
import echelon.internal.models.network.exact.SerialChain;
import echelon.internal.models.network.rules.OrderRules;
import echelon.internal.models.network.rules.RuleFamily;
import echelon.internal.models.network.sim.Layout;
import echelon.internal.models.network.spec.Network;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.sim.Sharing;
import echelon.internal.solve.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nd4j.shade.guava.base.Suppliers;

/**
 * What each channel is worth if it tells the truth and the others are silent, and what all are
 * worth together. The firms play the best rules for what they are told. A firm can ignore a
 * channel, so the rules for fewer channels are candidates too.
 */
final class ChannelValues {
  private final Network network;
  private final Scoring scoring;
  private final List<Channel> channels;
  private final Deadline deadline;
  private final BestRules silent;
  private final Optional<Windows.Whole> dates;

  /** Without any channel, with each alone, and with all. */
  private final List<Variant> variants = new ArrayList<>();

  /**
   * Some open channels, and how the firms fare with them.
   *
   * @param played empty if no rule can use those channels
   */
  private record Variant(String name, Network network, Optional<Played> played) {}

  /**
   * The best rules for some channels.
   *
   * @param optimal whether they are proven the best that a team can do with them
   */
  private record Played(
      OrderRules rules, boolean optimal, boolean cutShort, Supplier<Sample> sample) {}

  /**
   * In a history, rules are chosen on the training dates, and compared on those or the {@code
   * heldOut} ones.
   */
  ChannelValues(Network network, Deadline deadline, Consumer<String> progress, boolean heldOut) {
    dates = network.windows().map(own -> own.allDates(heldOut));
    this.network = network;
    this.deadline = deadline;
    scoring = network.settings().scoring();
    channels = network.settings().channels();
    if (channels.isEmpty()) {
      throw new BadInputException(
          "the network has no channels to compare; add some to its \"channels\"");
    }
    int count = channels.size() == 1 ? 2 : channels.size() + 2;
    AtomicInteger begun = new AtomicInteger();
    BiFunction<String, IntPredicate, Variant> solve =
        (name, open) -> {
          progress.accept(
              "Finding the best rules, %s of %s: %s"
                  .formatted(begun.incrementAndGet(), count, name));
          return variant(name, open);
        };
    silent =
        BestRules.of(
            new Layout(network.sharing(any -> Sharing.NONE)), deadline, BenchmarkCache.NONE);
    variants.add(solve.apply("none", any -> false));
    try (WorkerPool pool = new WorkerPool(Math.min(channels.size(), WorkerPool.cores()))) {
      variants.addAll(
          pool.map(
              channels.size(),
              i -> solve.apply(describe(channels.get(i)), channel -> channel == i)));
    }
    if (channels.size() > 1) {
      variants.add(solve.apply("all", any -> true));
    }
  }

  private static String describe(Channel channel) {
    List<String> to = channel.to();
    String receivers = to.size() > 3 ? to.size() + " firms" : String.join(", ", to);
    return "%s's %s to %s".formatted(channel.from(), Names.of(channel.about()), receivers);
  }

  /** The earlier variants have fewer channels open, so their rules are candidates here too. */
  private Variant variant(String name, IntPredicate open) {
    Network shared = network.sharing(channel -> open.test(channel) ? Sharing.TRUTH : Sharing.NONE);
    if (!shared.reports().isEmpty() && !shared.hasEchelons()) {
      return new Variant(name, shared, Optional.empty());
    }
    Layout layout = new Layout(shared);
    BestRules best =
        shared.reports().isEmpty()
            ? silent
            : new BestRules(layout, deadline, BenchmarkCache.NONE, Optional.of(silent));
    // Constant levels are no match for a forecast on real dates, and are slow to search for.
    List<OrderRules> own =
        RuleFamily.of(shared).stream()
            .limit(dates.isPresent() ? 1 : Long.MAX_VALUE)
            .map(best::of)
            .toList();
    List<OrderRules> ignoring =
        variants.stream().flatMap(fewer -> fewer.played().stream()).map(Played::rules).toList();
    OrderRules first = own.get(0);
    if (first.exact().isPresent()
        && ignoring.stream().allMatch(rules -> rules.exact().isPresent())) {
      Supplier<Sample> sample = Suppliers.memoize(() -> best.simulate(first));
      return new Variant(
          name, shared, Optional.of(new Played(first, isOptimal(layout), false, sample)));
    }
    boolean cutShort = own.stream().anyMatch(OrderRules::cutShort);
    List<Played> candidates = new ArrayList<>();
    for (OrderRules rules : Stream.concat(ignoring.stream(), own.stream()).toList()) {
      Sample sample = best.simulate(rules);
      candidates.add(new Played(rules.in(layout), false, cutShort, () -> sample));
    }
    Comparator<Played> byTotal =
        Comparator.comparingDouble(one -> one.sample().get().total().mean());
    Played chosen = Collections.max(candidates, byTotal);
    Supplier<Sample> sample =
        Suppliers.memoize(
            () ->
                dates
                    .map(played -> best.simulate(chosen.rules(), played))
                    .orElseGet(chosen.sample()));
    return new Variant(
        name, shared, Optional.of(new Played(chosen.rules(), false, cutShort, sample)));
  }

  private boolean isOptimal(Layout layout) {
    try {
      return new SerialChain(layout, deadline).decentralized().isKnown();
    } catch (BadInputException unproven) {
      return false;
    }
  }

  private static Played played(Variant variant) {
    return variant.played().orElseThrow();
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
    for (Variant variant : variants) {
      if (variant.played().isEmpty()) {
        chain
            .row(variant.name())
            .amounts(4, Double.NaN, Double.NaN, Double.NaN)
            .shares(Double.NaN)
            .text("unknown");
        chain.note(
            "Unknown: the rules can use only the demand of whole branches below a firm."
                + " Train learners with and without such a channel.");
        continue;
      }
      Part whole = part(variant, firm -> true);
      boolean proven = played(variant).optimal() && played(variants.get(0)).optimal();
      String rule = played(variant).rules().family().row;
      chain
          .row(variant.name())
          .amounts(4, scoring.shown(whole.reward()), whole.gain(), whole.margin())
          .shares(whole.gain() / Math.abs(whole.reward() - whole.gain()))
          .text(proven ? "exact" : rule);
      chain.note(
          proven
              ? "Exact: the proven best that a team can do with those channels, against that with"
                  + " none."
              : "Method %s: the best rules found with those channels, against those with none. Other policies may gain more."
                  .formatted(rule));
      if (played(variant).cutShort()) {
        chain.note("A search for levels was cut short, so small differences mean little.");
      }
      addFirms(firms, variant);
    }
    dates.ifPresent(
        own ->
            chain.note(
                "The rules were tuned on the training dates, and played on "
                    + own.describe()
                    + ". Intervals resample blocks of dates."));
    return List.of(chain, firms);
  }

  /** In a large network, the firms that one channel does not name are summed. */
  private void addFirms(ResultTable table, Variant variant) {
    List<Network.Report> reports = variant.network().reports();
    if (reports.isEmpty()) {
      return;
    }
    boolean all = network.firms() <= Network.FEW || reports.size() == channels.size();
    IntPredicate listed =
        firm ->
            all
                || reports.stream()
                    .anyMatch(one -> one.sender() == firm || one.receivers().contains(firm));
    int[] firms = IntStream.range(0, network.firms()).filter(listed).toArray();
    for (int firm : firms) {
      addRow(table, variant, network.firm(firm).name(), other -> other == firm);
    }
    if (firms.length < network.firms()) {
      addRow(table, variant, "(others)", listed.negate());
    }
  }

  private void addRow(ResultTable table, Variant variant, String name, IntPredicate firms) {
    Part part = part(variant, firms);
    table
        .row(variant.name(), name)
        .amounts(4, scoring.shown(part.reward()), part.gain(), part.margin());
  }

  /** What some firms earn together, and by how much that is more than with no channel. */
  private record Part(double reward, double gain, double margin) {}

  private Part part(Variant variant, IntPredicate firms) {
    Played with = played(variant);
    Played none = played(variants.get(0));
    if (with.rules().exact().isPresent() && none.rules().exact().isPresent()) {
      int[] some = IntStream.range(0, network.firms()).filter(firms).toArray();
      double reward = Arrays.stream(some).mapToDouble(with.rules().exact().get()::get).sum();
      double without = Arrays.stream(some).mapToDouble(none.rules().exact().get()::get).sum();
      return new Part(reward, reward - without, 0);
    }
    Sample own = with.sample().get().of(firms);
    Estimate gain = own.minus(none.sample().get().of(firms));
    return new Part(own.total().mean(), gain.mean(), gain.margin());
  }
}
