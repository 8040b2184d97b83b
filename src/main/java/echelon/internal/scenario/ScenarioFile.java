package echelon.internal.scenario;

import echelon.core.BadInputException;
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
 * @param changed whether the user changed the file's scenario, and did not choose its learner
 */
public record ScenarioFile(Scenario scenario, String agents, boolean changed) {
  /** The learner of a file that names none, in most models. */
  public static final String USUAL_AGENTS = "sac";

  /** The learner that can train in any scenario. */
  public static final String ES = "es";

  /** The learner for networks that have a useful gradient. */
  public static final String GRADIENT = "gradient";

  /** The note for a run whose scenario names {@link #GRADIENT}, which cannot train it. */
  public static String replacedByEs(BadInputException refusal) {
    return "es trains in place of the scenario's learner: " + refusal.getMessage() + ".";
  }

  /** Reads a scenario file or a bundled scenario, with changes. */
  public static ScenarioFile open(String fileOrName, List<Change> changes) {
    ScenarioFile file =
        read(Bundled.SCENARIOS.open(fileOrName).with(changes), Bundled.folderOf(fileOrName));
    boolean chosen = changes.stream().anyMatch(change -> change.assignment().startsWith("agents="));
    return new ScenarioFile(file.scenario, file.agents, !changes.isEmpty() && !chosen);
  }

  /** Paths in the scenario are relative to {@code folder}. */
  public static ScenarioFile read(Node file, Path folder) {
    Scenario scenario = Models.read(file.without("agents"), folder);
    Optional<String> ofModel =
        scenario.model() instanceof BundledModel<?> own ? own.learner() : Optional.empty();
    Optional<String> named = file.field("agents").map(field -> settings(field, folder));
    return new ScenarioFile(scenario, named.or(() -> ofModel).orElse(USUAL_AGENTS), false);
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
