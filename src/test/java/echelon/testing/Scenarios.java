package echelon.testing;

import echelon.core.Policy;
import echelon.internal.json.Change;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.RandomPolicy;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Scenarios that tests share. */
public final class Scenarios {
  /** A factory-retailer chain that is solved in a blink, as command-line arguments. */
  public static final String SMALL =
      "low-demand --set days=8 --set maxStockoutDays=2 --set factory.capacity=12 --set"
          + " retailer.capacity=10 --set retailer.maxOrder=6 --set factory.maxOrder=6";

  public static final String SMALL_THREE_STAGE =
      "cooperative-three-stage --set demand={\"kind\":\"poisson\",\"mean\":1} --set"
          + " stages.0.capacity=4 --set stages.1.capacity=4 --set stages.2.capacity=3";

  /** Constant levels go on buying to the end of this season, so networks have much to add. */
  public static final String SHORT_SEASON = "src/test/resources/networks/short-season.json";

  private Scenarios() {}

  /** Opens a scenario given as on the command line. */
  public static Scenario open(String arguments) {
    List<String> parts = List.of(arguments.split(" --set "));
    return ScenarioFile.open(parts.get(0), Change.all(parts.subList(1, parts.size()), "--set"))
        .scenario();
  }

  public static EpisodeRunner random(Scenario scenario) {
    return new EpisodeRunner(
        scenario.newEnvironment(),
        scenario.scoring(),
        scenario.agents().stream().<Policy>map(RandomPolicy::new).toList());
  }

  /** As three-stores, with any number of stores. */
  public static Scenario warehouse(int stores) {
    BinaryOperator<String> list =
        (first, each) ->
            IntStream.range(0, stores)
                .mapToObj(each::formatted)
                .collect(Collectors.joining(",", "[" + first, "]"))
                .replace('\'', '"');
    return open(
        "three-stores --set firms="
            + list.apply(
                "{'name':'warehouse','holdingCost':0.5},",
                "{'name':'s%s','holdingCost':1,'shortageCost':9,'demand':{'kind':'poisson','mean':3}}")
            + " --set links="
            + list.apply(
                "{'to':'warehouse','leadTime':2},", "{'from':'warehouse','to':'s%s','leadTime':1}")
            + " --set channels="
            + list.apply("", "{'from':'s%s','to':'warehouse','about':'demand'}"));
  }
}
