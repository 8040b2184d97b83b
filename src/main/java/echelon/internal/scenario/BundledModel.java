package echelon.internal.scenario;

import echelon.internal.data.DemandSummary;
import echelon.spi.Model;
import echelon.spi.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** One of Echelon's own models, whose first scenario is a bundled one, sized to a user's demand. */
public abstract class BundledModel<S extends Record> implements Model<S> {
  private final String name;
  private final Class<S> settingsType;
  private final Function<S, Problem> problems;

  /** The bundled scenario. */
  public final String example;

  /** Gives the changes, as {@code path=value}, that fit the example to a demand. */
  public final Function<DemandSummary, List<String>> sizing;

  protected BundledModel(
      String name,
      Class<S> settingsType,
      Function<S, Problem> problems,
      String example,
      Function<DemandSummary, List<String>> sizing) {
    this.name = name;
    this.settingsType = settingsType;
    this.problems = problems;
    this.example = example;
    this.sizing = sizing;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Class<S> settingsType() {
    return settingsType;
  }

  @Override
  public final Problem problem(S settings) {
    return problems.apply(settings);
  }

  /** The learner of a scenario that names none, if it is not the usual one. */
  public Optional<String> learner() {
    return Optional.empty();
  }

  /** The most demand in a period to which its first scenario can be sized. */
  public int mostDemand() {
    return 2_000;
  }

  /** The variance that demand has in its first scenario. */
  public double variance(DemandSummary demand) {
    return demand.variance();
  }
}
