package echelon.internal.scenario;

import echelon.core.AgentSpec;
import echelon.core.BadInputException;
import echelon.core.Environment;
import echelon.core.Scoring;
import echelon.internal.benchmark.Baselines;
import echelon.internal.benchmark.Solvable;
import echelon.internal.io.Names;
import echelon.internal.sim.Margin;
import echelon.internal.sim.TraceLayout;
import echelon.spi.Model;
import echelon.spi.Problem;
import java.util.List;
import java.util.Optional;

/** A scenario, opened: its model, the settings that were read, and the problem that they make. */
public record Scenario(
    Model<?> model, Record settings, Problem problem, Solvable solvable, List<AgentSpec> agents)
    implements EnvironmentFactory {

  public static <S extends Record> Scenario of(Model<S> model, Record settings) {
    Problem problem = model.problem(model.settingsType().cast(settings));
    List<AgentSpec> agents = problem.newEnvironment().agents();
    for (AgentSpec agent : agents) {
      if (!Names.isAgentName(agent.name())
          || agent.observations().isEmpty()
          || agent.actions().isEmpty()) {
        throw new BadInputException(
            "%s: the agent %s needs an observation, an action, and a name of letters and digits"
                .formatted(model.name(), Names.quote(agent.name())));
      }
    }
    Solvable solvable =
        problem instanceof Solvable own ? own : new Baselines(problem.baselines(), agents);
    return new Scenario(model, settings, problem, solvable, agents);
  }

  public Environment newEnvironment() {
    return problem.newEnvironment();
  }

  @Override
  public Environment newEnvironmentFor(String benchmark) {
    return solvable.ownEnvironment(benchmark).orElseGet(this::newEnvironment);
  }

  @Override
  public Scoring scoring() {
    return problem.scoring();
  }

  /** The model and its main numbers, in one line. */
  public String title() {
    return model.name() + ": " + problem.summary();
  }

  public List<String> agentNames() {
    return agents.stream().map(AgentSpec::name).toList();
  }

  /** The position of the agent that a user's text names. */
  public int agent(String typed) {
    return agentNames().indexOf(Names.require(typed, agentNames(), "no agent is called"));
  }

  public List<String> benchmarkNames() {
    return solvable.benchmarkNames();
  }

  public TraceLayout traceLayout() {
    return problem instanceof BundledProblem own
        ? own.reporting().trace()
        : TraceLayout.plain(newEnvironment().infoNames());
  }

  public Optional<Margin> margin() {
    return problem instanceof BundledProblem own ? own.reporting().margin() : Optional.empty();
  }

  /** With another seed for any benchmark that is found by simulation. */
  public Scenario reseeded(long seed) {
    return settings instanceof Solvable.Seeded seeded ? of(model, seeded.withSeed(seed)) : this;
  }

  /** Like {@link #episodesWithin}, with fewer days for a model whose days take more effort. */
  public int affordableEpisodes(int wanted, int days) {
    return episodesWithin(wanted, (int) (days / solvable.effort()));
  }
}
