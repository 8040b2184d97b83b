package echelon.internal.run;

import com.google.gson.JsonObject;
import echelon.internal.io.Bundled;
import echelon.internal.io.Node;
import echelon.internal.io.RecordWriter;
import echelon.internal.models.Model;
import echelon.internal.models.Scenario;
import echelon.internal.models.factoryretailer.FactoryRetailer;
import java.util.List;

/** The registry of models, and the scenario file format. */
public final class Models {
  private static final int VERSION = 1;
  private static final List<Model<?>> ALL = List.of(FactoryRetailer.MODEL);

  private Models() {}

  /** Reads a scenario file or a bundled scenario, with {@code path=value} overrides. */
  public static Scenario open(String fileOrName, List<String> overrides) {
    return read(Bundled.SCENARIOS.open(fileOrName), overrides);
  }

  static Scenario read(Node file, List<String> overrides) {
    Node node = file;
    for (String override : overrides) {
      node = node.with(override, "--set");
    }
    node = node.upToVersion(VERSION);
    List<String> names = ALL.stream().map(Model::name).toList();
    return ALL.get(names.indexOf(node.choice("model", names))).read(node.without("model"));
  }

  /** The scenario with every default spelled out. */
  public static JsonObject write(Scenario scenario) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("model", scenario.model().name());
    return RecordWriter.addFields(json, scenario.settings());
  }
}
