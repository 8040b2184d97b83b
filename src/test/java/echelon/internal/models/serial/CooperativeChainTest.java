package echelon.internal.models.serial;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.SupplyChain;
import echelon.core.Environment;
import echelon.core.Step;
import echelon.internal.benchmark.Benchmark;
import echelon.internal.benchmark.Method;
import echelon.internal.benchmark.Solver;
import echelon.internal.solve.Deadline;
import echelon.testing.Cli;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CooperativeChainTest {
  private static final String ALWAYS_THREE =
      "cooperative-two-stage --set demand={\"kind\":\"table\",\"probabilities\":[0,0,0,1]}";

  private static PatternSearch search(CooperativeSettings settings) {
    return new PatternSearch(settings, settings.demand().tabulate(), Deadline.NONE, 2);
  }

  @ParameterizedTest
  @CsvSource({"[\"retailer\"], 7, 15", "[], 3, 11"})
  void twoPeriodsWorkedOnPaper(String sees, int produced, int closing) {
    Environment environment =
        Scenarios.open(ALWAYS_THREE + " --set stages.0.sees=" + sees).newEnvironment();
    environment.reset(0);
    // Nothing can be shipped or sold yet, because goods arrive at the end of the period.
    assertThat(environment.step(new int[][] {{12}, {4}}).scores())
        .containsExactly(-10 * 12 - 40, -100 * 3);
    Step step = environment.step(new int[][] {{15}, {4}});
    assertThat(step.scores()).containsExactly(50 * 4 - 12 - 10 * produced - 40, -50 * 4 - 100 * 3);
    assertThat(step.state()).containsExactly(closing, 4);
    assertThat(step.observation(1)).containsExactly(4);
    assertThat(step.rewards()).containsOnly(step.scores()[0] + step.scores()[1]);
  }

  /** Recorded reference values. g2 and g4 are from a search, so a better result may exist. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "1, 413.1819, 406.1614, 406.1476",
    "2, 399.8270, 388.0172, 388.0172",
    "3, 370.6428, 358.3467, 358.3467",
    "12, 333.1703, 308.5923, 308.5923",
    "49, 402.8256, 398.1409, 398.1409",
    "96, 264.0042, 241.7754, 241.7754"
  })
  void twoStageProblemsHaveTheirReferenceGains(int problem, double g1, double g2, double g4) {
    CooperativeSettings settings = PaperProblems.twoStage(problem);
    PatternSearch search = search(settings);
    assertThat(search.teamOptimum().orElseThrow().total()).isCloseTo(g1, within(1e-4));
    assertThat(search.solve(settings.sharing()).total()).isCloseTo(g1, within(1e-4));
    assertThat(search.solve(settings.sharing()).method()).isEqualTo(Method.EXACT);
    assertThat(search.solve(SharingPattern.where(2, (viewer, seen) -> viewer == 1)).total())
        .isBetween(g2 - 1e-4, g1);
    assertThat(search.solve(SharingPattern.NONE).total()).isBetween(g4 - 1e-4, g1);
    assertThat(search.solve(SharingPattern.NONE).method()).isEqualTo(Method.BEST_FOUND);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"1, 413.1819, 406.1476", "3, 370.6428, 358.3467", "96, 264.0042, 241.7754"})
  void theBoundIsTheOptimumIfTheSupplierSeesAndFarBelowItIfNot(int problem, double g1, double g4) {
    Solver solver = new CooperativeChain(PaperProblems.twoStage(problem)).newSolver(Deadline.NONE);
    ToDoubleFunction<String> bound = name -> solver.solve(name).bound().orElseThrow().reward();

    assertThat(bound.applyAsDouble("decentralized")).isCloseTo(g1, within(1e-4));
    assertThat(bound.applyAsDouble("no-sharing")).isBetween(g4 - 1e-4, (g1 + g4) / 2);
  }

  @Test
  void theThreeStageOptimumHasItsReferenceGain() {
    assertThat(SupplyChain.open("cooperative-three-stage").benchmark("team-optimum").orElseThrow())
        .isCloseTo(242.9792, within(1e-4));
  }

  @Test
  void moreInformationNeverScoresLower() {
    PatternSearch search =
        search((CooperativeSettings) Scenarios.open(Scenarios.SMALL_THREE_STAGE).settings());
    List<SharingPattern> patterns = CooperativeSolver.patterns(3);
    assertThat(patterns).hasSize(8).doesNotHaveDuplicates();
    for (SharingPattern richer : patterns) {
      double total = search.solve(richer).total();
      assertThat(total).isLessThan(search.teamOptimum().orElseThrow().total() + 1e-7);
      richer
          .subsets()
          .forEach(poorer -> assertThat(search.solve(poorer).total()).isLessThan(total + 1e-7));
    }
    assertThat(search.solve(patterns.get(7)).total())
        .isGreaterThan(search.solve(SharingPattern.NONE).total() + 0.1);
  }

  @Test
  void aTinyChainIsProvenByEnumeration() {
    String tiny =
        "cooperative-two-stage --set stages.0.capacity=2 --set stages.1.capacity=2 --set"
            + " demand={\"kind\":\"poisson\",\"mean\":0.7}";
    assertThat(
            Cli.ok("solve", tiny, "--episodes 2 --json")
                .policy("no-sharing")
                .get("method")
                .getAsString())
        .isEqualTo("exact");
  }

  @Test
  void theNegotiationGivesWeisRow2InTables46And47() {
    CooperativeSettings settings = PaperProblems.twoStage(2);
    PatternSearch search = search(settings);
    Function<Double, Negotiation> costing =
        cost ->
            new Negotiation(
                settings.stages(),
                search.solve(SharingPattern.NONE),
                search.solve(settings.sharing()),
                new Solver.Terms(cost, 0, true));
    Negotiation.Link free = costing.apply(0.0).link(1);
    assertThat(
            new double[] {
              free.before(), free.least(), free.even(), free.most(), free.most() / free.unitsAfter()
            })
        .containsExactly(new double[] {275.05, 269.23, 275.14, 281.04, 57.06}, within(0.006));
    Negotiation.Link charged = costing.apply(0.02 * 489.426).link(1);
    assertThat(new double[] {charged.least(), charged.even(), charged.most()})
        .containsExactly(new double[] {279.02, 280.03, 281.04}, within(0.006));
    assertThat(costing.apply(11.7).worthwhile()).isTrue();
    assertThat(costing.apply(11.9).worthwhile()).isFalse();
  }

  @Test
  void threeStageSplitsDoWhatTheirNamesSay() {
    CooperativeSettings settings =
        (CooperativeSettings) Scenarios.open(Scenarios.SMALL_THREE_STAGE).settings();
    PatternSearch search = search(settings);
    Benchmark without = search.solve(SharingPattern.NONE);
    Benchmark with = search.solve(settings.sharing());
    Negotiation negotiation =
        new Negotiation(settings.stages(), without, with, new Solver.Terms(0.05, 1, false));
    Function<ToDoubleFunction<Negotiation.Link>, double[]> profits =
        offer -> {
          double[] profit = with.rewards().stream().mapToDouble(reward -> reward).toArray();
          profit[1] -= 0.05;
          for (int buyer = 1; buyer < 3; buyer++) {
            Negotiation.Link link = negotiation.link(buyer);
            double extra =
                offer.applyAsDouble(link)
                    - settings.stages().get(buyer).unitCost() * link.unitsAfter();
            profit[buyer] -= extra;
            profit[buyer - 1] += extra;
          }
          return profit;
        };
    double surplus = with.total() - 0.05 - without.total();
    for (int stage = 0; stage < 3; stage++) {
      double before = without.rewards().get(stage);
      assertThat(profits.apply(Negotiation.Link::even)[stage])
          .isCloseTo(before + surplus / 3, within(1e-9));
      assertThat(profits.apply(Negotiation.Link::sameRatio)[stage])
          .isCloseTo(before * (1 + surplus / without.total()), within(1e-9));
      assertThat(profits.apply(Negotiation.Link::least)[stage])
          .isCloseTo(before + (stage == 2 ? surplus : 0), within(1e-9));
    }
  }

  @Test
  void aSearchCutShortKeepsItsBestAndSaysSo() {
    CooperativeSettings settings = PaperProblems.twoStage(1);
    Benchmark found =
        new PatternSearch(settings, settings.demand().tabulate(), () -> true, 1)
            .solve(SharingPattern.NONE);
    assertThat(found.detail()).endsWith("cut short");
    assertThat(found.total()).isBetween(300.0, 406.2);
  }
}
