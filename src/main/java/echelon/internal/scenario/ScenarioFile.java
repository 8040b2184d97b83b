package echelon.internal.scenario;

import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A scenario file: the scenario, and its default learner.
 *
 * @param agents a bundled name or a path
 */
public record ScenarioFile(Scenario scenario, String agents) {
  /** The learner of a file that names none, in most models. */
  public static final String USUAL_AGENTS = "sac";

  /** Reads a scenario file or a bundled scenario, with changes. */
  public static ScenarioFile open(String fileOrName, List<Change> changes) {
    return read(Bundled.SCENARIOS.open(fileOrName).with(changes), Bundled.folderOf(fileOrName));
  }

  /** Paths in the scenario are relative to {@code folder}. */
  public static ScenarioFile read(Node file, Path folder) {
    Scenario scenario = Models.read(file.without("agents"), folder);
    Optional<String> ofModel =
        scenario.model() instanceof BundledModel<?> own ? own.learner() : Optional.empty();
    Optional<String> named = file.field("agents").map(field -> settings(field, folder));
    return new ScenarioFile(scenario, named.or(() -> ofModel).orElse(USUAL_AGENTS));
  }

  private static String settings(Node field, Path folder) {
    String name = RecordReader.read(field, String.class);
    String found = Bundled.beside(folder, name);
    if (!Bundled.SETTINGS.has(found)) {
      throw field.error(
          Names.quote(name)
              + " is no file or bundled agent settings; "
              + Names.hint(name, Bundled.SETTINGS.names()));
    }
    return found;
  }
}
