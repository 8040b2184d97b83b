package echelon.internal.cli;

import echelon.internal.json.Change;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Changes to the scenario. */
final class ScenarioOptions {
  @Option(
      names = "--set",
      paramLabel = "PATH=VALUE",
      description = "Override a scenario field, as in --set retailer.capacity=30. Repeatable.")
  List<String> overrides = new ArrayList<>();

  List<Change> changes() {
    return Change.all(overrides, "--set");
  }
}
