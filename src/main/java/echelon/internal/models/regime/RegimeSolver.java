package echelon.internal.models.regime;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Bound;
import echelon.internal.benchmark.ResultTable;
import echelon.internal.benchmark.Solver;
import echelon.internal.io.Names;
import echelon.internal.pomdp.PomdpTables;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nd4j.shade.guava.base.Suppliers;

/** The coordinators and the baselines. */
final class RegimeSolver implements Solver, Solver.Exporting {
  static final String COORDINATOR = "coordinator";
  static final String FULL_FORM = "full-form";
  static final String NEVER = "never";
  static final String ALWAYS = "always";
  static final String PERIODIC = "periodic";
  static final String THRESHOLD = "threshold";

  private static final int MAX_PHASES = 2_000;

  private final Market market;
  private final RegimeSettings settings;
  private final Deadline deadline;
  private final Supplier<Optional<Coordinator>> coordinator;

  RegimeSolver(Market market, Deadline deadline) {
    this.market = market;
    this.deadline = deadline;
    settings = market.settings;
    coordinator =
        Suppliers.memoize(() -> fits() ? Coordinator.solve(market, deadline) : Optional.empty());
  }

  static List<String> names(RegimeSettings settings) {
    boolean full =
        settings.carryOver() && settings.prescriptions() == RegimeSettings.Prescriptions.COMMON;
    return Stream.of(COORDINATOR, FULL_FORM, NEVER, ALWAYS, PERIODIC, THRESHOLD)
        .filter(name -> full || !name.equals(FULL_FORM))
        .toList();
  }

  private boolean fits() {
    return settings.limit().phases() <= MAX_PHASES;
  }

  /** A baseline: the exact filter on everything the retailer knows, and the newsvendor's level. */
  static Policy baseline(Market market, int retailer, FilteringRetailer.Plan plan) {
    return new FilteringRetailer(market, retailer, Filter.Memory.ALL, plan);
  }

  static FilteringRetailer.Plan every(int periods) {
    return (period, phase, prior) ->
        periods > 0 && period % periods == 0 ? SendRule.ALWAYS : SendRule.NEVER;
  }

  static FilteringRetailer.Plan above(Market market, int threshold) {
    SendRule rule = threshold < market.maxDemand ? new SendRule(true, threshold) : SendRule.NEVER;
    return (period, phase, prior) -> rule;
  }

  @Override
  public Benchmark solve(String name) {
    return switch (name) {
      case COORDINATOR -> coordinator.get().map(this::playable).orElseThrow(this::missing);
      case FULL_FORM -> FullForm.solve(market, deadline);
      case NEVER -> baseline("no messages; each filters its own demand", every(0));
      case ALWAYS -> baseline("all send every period", every(1));
      case PERIODIC ->
          baseline("all send every " + settings.period() + " periods", every(settings.period()));
      default ->
          baseline("send if demand > " + settings.threshold(), above(market, settings.threshold()));
    };
  }

  private Benchmark baseline(String detail, FilteringRetailer.Plan plan) {
    return Benchmark.simulated(detail, retailer -> baseline(market, retailer, plan));
  }

  private Benchmark playable(Coordinator solved) {
    RevealedRegime revealed = new RevealedRegime(market);
    Certificate certificate = solved.certificate();
    String detail = Names.of(settings.prescriptions()) + " prescriptions by " + settings.solver();
    detail +=
        settings.carryOver() ? "; planned and bounded without carry-over, simulated with it" : "";
    detail += certificate.closed() ? "" : "; stopped before its bounds met; allow it more time";
    Indicator least =
        Indicator.amount(
            "discountedLowerBound", "any other policy costs at least", revealed.discounted());
    Bound bound =
        new Bound(
            -revealed.perPeriod(settings.scoring()),
            "policy, even if told the last regime for free,");
    return Benchmark.planned(detail, solved::retailer, certificate.cost())
        .with(List.of(least))
        .with(Optional.of(bound));
  }

  private BadInputException missing() {
    return fits()
        ? Solver.outOfTime()
        : Solver.tooLarge(settings.limit().phases() + " phases of the message limit");
  }

  @Override
  public List<ResultTable> findings() {
    return coordinator.get().map(Coordinator::talk).stream().toList();
  }

  @Override
  public Optional<Description> describe(String name) {
    return name.equals(COORDINATOR)
        ? findings().stream().findFirst().map(talk -> new Description(List.of(talk), () -> talk))
        : Optional.empty();
  }

  @Override
  public PomdpTables export() {
    return RegimeExport.of(market);
  }
}
