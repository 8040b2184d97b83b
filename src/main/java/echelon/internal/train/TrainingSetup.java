package echelon.internal.train;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Policy;
import echelon.internal.data.Windows;
import echelon.internal.learn.Learner;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.Batchable;
import echelon.internal.play.ForecastForm;
import echelon.internal.play.OrderForm;
import echelon.internal.play.RealDates;
import echelon.internal.random.RandomStream;
import echelon.internal.scenario.Scenario;
import echelon.internal.store.AgentGroup;
import echelon.internal.store.PolicySpec;
import echelon.internal.store.RunSpec;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What any kind of {@link Training} is made from.
 *
 * @param groups the agents that each of the {@code learners} plays
 * @param fixed makes the policy of each agent that does not learn
 * @param returns where the scores of training episodes are booked
 * @param batchable an environment, if the model has a batch of its own
 */
record TrainingSetup(
    long seed,
    long days,
    List<PolicySpec.Learning> learners,
    List<AgentGroup> groups,
    Supplier<Environment> environments,
    Map<Integer, Supplier<Policy>> fixed,
    Returns returns,
    Optional<Batchable> batchable) {
  static TrainingSetup of(
      long seed,
      long days,
      List<PolicySpec.Learning> learners,
      List<AgentGroup> groups,
      Supplier<Environment> environments,
      Map<Integer, Supplier<Policy>> fixed) {
    Environment sample = environments.get();
    Returns returns = new Returns(sample.agents().size());
    Optional<Batchable> batchable =
        sample instanceof Batchable own ? Optional.of(own) : Optional.empty();
    return new TrainingSetup(seed, days, learners, groups, environments, fixed, returns, batchable);
  }

  static TrainingSetup of(RunSpec spec, Scenario scenario, Map<Integer, Supplier<Policy>> fixed) {
    List<AgentGroup> groups = AgentGroup.ofLearners(spec, scenario.agents());
    return of(spec.seed(), spec.days(), spec.learners(), groups, scenario::newEnvironment, fixed);
  }

  /** What a learner observes and decides. */
  AgentSpec agent(int learner) {
    return groups.get(learner).spec();
  }

  /** The first days of an episode, by which no policy is judged. */
  int warmUp() {
    return batchable.map(own -> own.scoring().warmUp()).orElse(0);
  }

  /** The forms of a learner's orders, if the model offers any. */
  List<OrderForm> orderForms(int learner, boolean told) {
    AgentGroup group = groups.get(learner);
    return ofAgents(
        group,
        (model, agent) ->
            model.orderForms(agent, told).stream()
                .map(form -> form.within(group.firstHead(agent), group.prefix(agent))));
  }

  Optional<RealDates> realDates() {
    return batchable.flatMap(Batchable::realDates);
  }

  /** The same on other windows of its history. */
  TrainingSetup over(Windows windows) {
    RealDates dates = realDates().orElseThrow();
    return new TrainingSetup(
        seed,
        days,
        learners,
        groups,
        () -> dates.over(windows),
        fixed,
        returns,
        Optional.of((Batchable) dates.over(windows)));
  }

  /** The forms of a learner's orders, if it forecasts a history. */
  List<ForecastForm> forecastForms(int learner, boolean told) {
    AgentGroup group = groups.get(learner);
    return ofAgents(
        group,
        (model, agent) ->
            model.realDates().stream()
                .flatMap(dates -> dates.forecastForms(agent, told).stream())
                .map(form -> form.within(group.firstHead(agent), group.prefix(agent))));
  }

  /** A learner's observations in a history that are no quantities of goods. */
  List<String> unitless(int learner) {
    AgentGroup group = groups.get(learner);
    return ofAgents(
        group,
        (model, agent) ->
            model.realDates().orElseThrow().unitless(agent).stream()
                .map(group.prefix(agent)::concat));
  }

  /** A learner's observations that may drift without end. */
  List<String> drifting(int learner) {
    AgentGroup group = groups.get(learner);
    return ofAgents(
        group, (model, agent) -> model.drifting(agent).stream().map(group.prefix(agent)::concat));
  }

  private <T> List<T> ofAgents(AgentGroup group, BiFunction<Batchable, Integer, Stream<T>> query) {
    return batchable.stream()
        .flatMap(model -> group.agents().boxed().flatMap(agent -> query.apply(model, agent)))
        .toList();
  }

  /** The same with far longer episodes, if it stands for the long run. It books its own returns. */
  TrainingSetup longer() {
    Supplier<Optional<Environment>> longer = () -> batchable.flatMap(Batchable::longer);
    return longer.get().isEmpty()
        ? this
        : of(seed, days, learners, groups, () -> longer.get().orElseThrow(), fixed);
  }

  /**
   * Whether the levels are searched one at a time, as many firms, (s, S) pairs and reports need.
   */
  boolean searchesInTurn() {
    return batchable.isPresent()
        || groups.stream()
            .flatMap(group -> group.spec().actions().stream())
            .map(ActionHead::kind)
            .anyMatch(kind -> kind == ActionHead.Kind.SETUP_COST || kind == ActionHead.Kind.BIAS);
  }

  List<LearnerSettings> settings() {
    return learners.stream().map(PolicySpec.Learning::settings).toList();
  }

  /** A learner for each group; those that share their parameters get the same one. */
  <T extends Learner> List<T> create(IntFunction<T> maker) {
    return create(
        batchable.map(Batchable::firstOfKind).orElse(List.of()),
        LearnerSettings::shareParameters,
        maker);
  }

  /** The same, given for each agent the first that is like it, and which learners share. */
  <T> List<T> create(
      List<Integer> firstOfKind, Predicate<LearnerSettings> sharing, IntFunction<T> maker) {
    record Kind(int firstAgent, LearnerSettings settings) {}
    Map<Kind, T> made = new HashMap<>();
    List<T> all = new ArrayList<>();
    for (int i = 0; i < groups.size(); i++) {
      int learner = i;
      int agent = groups.get(i).firstAgent();
      LearnerSettings settings = learners.get(i).settings();
      boolean shares = sharing.test(settings) && !firstOfKind.isEmpty();
      all.add(
          made.computeIfAbsent(
              new Kind(shares ? firstOfKind.get(agent) : agent, settings),
              any -> maker.apply(learner)));
    }
    return all;
  }

  /** Every agent's player, given each learner's policy. */
  List<Supplier<Policy>> players(List<TrainedPolicy> policies) {
    Map<Integer, Supplier<Policy>> players = new TreeMap<>(fixed);
    for (int i = 0; i < groups.size(); i++) {
      AgentGroup group = groups.get(i);
      TrainedPolicy policy = policies.get(i);
      group.agents().forEach(agent -> players.put(agent, () -> group.player(policy, agent)));
    }
    return List.copyOf(players.values());
  }

  long seed(String purpose) {
    return RandomStream.derive(seed, purpose);
  }

  /** A learner's own seed, which does not depend on who else learns. */
  long seed(String purpose, int learner) {
    return RandomStream.derive(seed(purpose), groups.get(learner).firstAgent());
  }
}
