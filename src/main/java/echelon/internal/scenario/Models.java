package echelon.internal.scenario;

import com.google.gson.JsonObject;
import echelon.internal.data.DemandFiles;
import echelon.internal.io.Names;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.json.RecordWriter;
import echelon.internal.models.factoryretailer.FactoryRetailer;
import echelon.internal.models.joint.JointReplenishment;
import echelon.internal.models.regime.RegimeRetailers;
import echelon.internal.models.serial.CompetitiveChain;
import echelon.internal.models.serial.CooperativeChain;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The registry of models, and the scenario file format. */
public final class Models {
  private static final int VERSION = 1;
  private static final List<Model<?>> ALL =
      List.of(
          FactoryRetailer.MODEL,
          CooperativeChain.MODEL,
          CompetitiveChain.MODEL,
          RegimeRetailers.MODEL,
          JointReplenishment.MODEL);

  private Models() {}

  /** Reads a scenario file or a bundled scenario, with {@code path=value} overrides. */
  public static Scenario open(String fileOrName, List<String> overrides) {
    return ScenarioFile.open(fileOrName, Change.all(overrides, "--set")).scenario();
  }

  /** Reads a stored scenario, which needs no other file. */
  public static Scenario read(Node stored) {
    return read(stored, Path.of(""));
  }

  /** Any file that the scenario names counts from {@code folder}. */
  static Scenario read(Node file, Path folder) {
    Node node = file.upToVersion(VERSION);
    return named(node.choice("model", names()))
        .read(DemandFiles.load(node.without("model"), folder));
  }

  public static List<String> names() {
    return ALL.stream().map(Model::name).toList();
  }

  public static Model<?> named(String typed) {
    return ALL.get(names().indexOf(Names.require(typed, names(), "unknown model")));
  }

  /** Agent settings, with what their "models" section says of one model put in place. */
  public static Node settingsFor(String model, Node settings) {
    Optional<Node> section = settings.field("models");
    section
        .map(Node::fields)
        .orElse(Map.of())
        .forEach(
            (name, changes) -> {
              if (Names.match(name, names()).isEmpty()) {
                throw changes.error(
                    "unknown model " + Names.quote(name) + "; " + Names.hint(name, names()));
              }
            });
    Node general = settings.without("models");
    return section.flatMap(all -> all.field(model)).map(general::overlaid).orElse(general);
  }

  /** The scenario with every default spelled out, and any demand file's content. */
  public static Node node(Scenario scenario) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("model", scenario.model().name());
    return Node.parse("scenario", RecordWriter.addFields(json, scenario.settings()).toString());
  }
}
