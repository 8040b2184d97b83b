package echelon.internal.models.regime;

import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.core.Scoring;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Solver;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Estimate;
import echelon.internal.pomdp.AlphaSet;
import echelon.internal.pomdp.Belief;
import echelon.internal.pomdp.PolicySimulation;
import echelon.internal.random.RandomStream;
import echelon.internal.solve.Deadline;
import echelon.spi.Indicator;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The benchmark of a coordinator that plans with carried-over stock. */
final class FullForm {
  private static final long WORK = 20_000_000_000L;
  private static final int MAX_STATES = 250;
  private static final int MAX_PHASES = 30;
  private static final int SIMULATED_DECISIONS = 2_000_000;

  private FullForm() {}

  static Benchmark solve(Market market, Deadline deadline) {
    RegimeSettings settings = market.settings;
    if (!settings.delayed() || !market.alike()) {
      throw new BadInputException("it needs the delayed timeline and identical retailers");
    }
    int states = market.regimes * (settings.maxLevel() + 1);
    if (states > MAX_STATES || settings.limit().phases() > MAX_PHASES) {
      throw Solver.tooLarge(
          states + " pairs of regime and stock in " + settings.limit().phases() + " phases");
    }
    CarryOverPomdp model = new CarryOverPomdp(market, SignalMerging.Bias.COARSER);
    CarryOverPomdp unbeatable = new CarryOverPomdp(market, SignalMerging.Bias.FINER);
    Certificate certificate = Certificate.of(settings, model, unbeatable, WORK, deadline);
    IntFunction<Policy> policies =
        retailer ->
            new FilteringRetailer(
                market, retailer, Filter.Memory.NONE, new Plan(model, certificate));
    int periods = PolicySimulation.steps(settings.discount());
    int episodes = SIMULATED_DECISIONS / settings.retailers() / periods + 2;
    Estimate cost = discountedCost(market, policies, episodes);
    String detail = "common prescriptions, planned with carry-over";
    detail +=
        cost.contradicts(certificate.cost())
            ? "; warning: its simulation contradicts its bounds"
            : "";
    List<Indicator> figures =
        List.of(
            Indicator.amount("simulatedDiscounted", "simulated discounted cost", cost.mean()),
            Indicator.amount("simulatedDiscountedStderr", "its standard error", cost.stderr()));
    return Benchmark.planned(detail, policies, certificate.cost()).with(figures);
  }

  /** Simulates the solvers' cost, which discounts a period's messages with the next one's stock. */
  static Estimate discountedCost(Market market, IntFunction<Policy> policies, int episodes) {
    RegimeSettings settings = market.settings;
    int periods = PolicySimulation.steps(settings.discount());
    EpisodeRunner runner =
        new EpisodeRunner(
            new RegimeEnvironment(market, periods),
            new Scoring(Scoring.Measure.COST, Scoring.Per.EPISODE, periods),
            IntStream.range(0, settings.retailers()).mapToObj(policies).toList());
    double[] totals = new double[episodes];
    for (int each = 0; each < episodes; each++) {
      int episode = each;
      // The weight of this step's stock, and that of the next step's.
      double[] weights = {0, 1};
      runner.play(
          RandomStream.derive(0, episode),
          step -> {
            double messages = settings.messageCost() * step.info()[market.layout.messages];
            double stock = -Arrays.stream(step.scores()).sum() - messages;
            totals[episode] += weights[0] * stock + weights[settings.delayed() ? 0 : 1] * messages;
            weights[0] = weights[1];
            weights[1] *= settings.discount();
          });
    }
    return Estimate.of(totals);
  }

  private static final class Plan implements FilteringRetailer.Plan {
    private final CarryOverPomdp model;
    private final List<AlphaSet> vectors;
    private final double[] weights;
    private Belief belief;
    private int action;

    Plan(CarryOverPomdp model, Certificate certificate) {
      this.model = model;
      vectors = certificate.vectors();
      weights = new double[model.states];
      belief = model.start();
    }

    @Override
    public void reset() {
      belief = model.start();
    }

    @Override
    public SendRule rule(int period, int phase, double[] prior) {
      action = vectors.get(phase).best(belief).action();
      return model.talks(action) ? SendRule.ALWAYS : SendRule.NEVER;
    }

    @Override
    public int level(int myopic) {
      return model.level(action);
    }

    @Override
    public void hear(int[] said, int nextPhase) {
      model.follow(belief, action, said, weights);
      belief.set(nextPhase, weights);
    }
  }
}
