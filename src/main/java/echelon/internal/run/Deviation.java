package echelon.internal.run;

import echelon.core.Policy;
import echelon.internal.chance.RandomStream;
import echelon.internal.io.Bundled;
import echelon.internal.io.Change;
import echelon.internal.io.Names;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.models.Findings;
import echelon.internal.models.Method;
import echelon.internal.models.Reply;
import echelon.internal.models.Scenario;
import echelon.internal.parallel.Crew;
import echelon.internal.play.Estimate;
import echelon.internal.play.Sample;
import echelon.internal.solve.Deadline;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** How much each firm could gain by changing its policy while the others keep theirs. */
public final class Deviation {
  private static final double TIE = 1e-6;
  private static final String USUAL_LEARNER = "sac";

  private final Scorer scorer;
  private final Scenario scenario;
  private final Contender lineup;
  private final Optional<RunSpec> run;
  private final Optional<Long> days;

  /**
   * One firm's gain, in its own reward or saved cost.
   *
   * @param method exact; bounded, where {@code gain} is reached and {@code atMost} cannot be
   *     passed; or simulated, for a trained responder
   * @param margin half the 95% interval of {@code gain}; 0 if nothing was simulated
   */
  public record Gain(
      String agent, Method method, double gain, double margin, double atMost, String detail) {}

  /**
   * A responder has its seat's learner in the {@code run}, if any, and trains for its budget or
   * {@code days}.
   */
  public Deviation(Scorer scorer, Contender lineup, Optional<RunSpec> run, Optional<Long> days) {
    this.scorer = scorer;
    this.lineup = lineup;
    this.run = run;
    this.days = days;
    scenario = scorer.scenario();
  }

  public List<Gain> gains(int threads) {
    Sample played = scorer.simulate(lineup).sample();
    try (Crew crew = new Crew(Math.min(threads, lineup.players().size()))) {
      return crew.map(
          lineup.players().size(),
          agent ->
              scenario
                  .newSolver(Deadline.NONE)
                  .reply(agent, seat -> lineup.players().get(seat).get())
                  .map(reply -> solved(agent, reply, played.agents().get(agent)))
                  .orElseGet(() -> trained(agent, played)));
    }
  }

  private Gain solved(int agent, Reply reply, Estimate played) {
    double current = reply.current().orElse(played.mean());
    double reached = Math.max(reply.achievable(), current);
    boolean exact = reply.ceiling() - reply.achievable() <= TIE * (1 + Math.abs(reply.ceiling()));
    return new Gain(
        scenario.agentNames().get(agent),
        exact ? Method.EXACT : Method.BOUNDED,
        reached - current,
        reply.current().isPresent() ? 0 : played.margin(),
        Math.max(reply.ceiling(), reached) - current,
        exact ? "its best response" : "a table on what it observes; at most, seeing everything");
  }

  private Gain trained(int agent, Sample played) {
    List<String> names = scenario.agentNames();
    LearnerSettings settings =
        run.filter(spec -> !spec.homogeneous())
            .flatMap(
                spec ->
                    spec.learners().stream()
                        .filter(seat -> seat.agent().equals(names.get(agent)))
                        .findAny())
            .map(Seat.Learning::settings)
            .orElseGet(
                () ->
                    LearnerSettings.read(
                        Models.settingsFor(
                            scenario.model().name(), Bundled.SETTINGS.open(USUAL_LEARNER))));
    Scenario selfish =
        Models.read(Models.node(scenario).with(new Change(scenario.ownReward(), "")));
    Map<Integer, Supplier<Policy>> fixed = new TreeMap<>();
    IntStream.range(0, names.size())
        .filter(seat -> seat != agent)
        .forEach(seat -> fixed.put(seat, lineup.players().get(seat)));
    long length = days.orElse(settings.days());
    long seed = RandomStream.derive(RandomStream.derive(scorer.seed(), "responder"), agent);
    List<Supplier<Policy>> players =
        Practice.train(selfish::newEnvironment, settings, fixed, length, seed, 1);
    Estimate gain =
        scorer.simulate(lineup.with(agent, players.get(agent))).sample().minus(played, agent);
    return new Gain(
        names.get(agent),
        Method.SIMULATED,
        gain.mean(),
        gain.margin(),
        Double.NaN,
        String.format(
            Locale.ROOT,
            "an estimate: a fresh %s responder after %,d days",
            settings.algorithm(),
            length));
  }

  public static Findings table(List<Gain> gains) {
    return new Findings(
        "deviation",
        "What one firm could gain by changing its policy alone",
        List.of("agent", "gain", "95% CI", "at most", "method", "by"),
        gains.stream()
            .map(
                one ->
                    new Findings.Line()
                        .text(one.agent())
                        .amounts(3, one.gain(), one.margin(), one.atMost())
                        .text(
                            one.method() == Method.SIMULATED ? "estimate" : Names.of(one.method()))
                        .text(one.detail())
                        .cells())
            .toList(),
        gains.stream().anyMatch(one -> one.method() == Method.SIMULATED)
            ? List.of(
                "A better responder may gain more than an estimate; a negative one found no gain.")
            : List.of());
  }
}
