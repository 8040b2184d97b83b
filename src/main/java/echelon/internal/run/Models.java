package echelon.internal.run;

import com.google.gson.JsonObject;
import echelon.internal.io.Bundled;
import echelon.internal.io.Node;
import echelon.internal.io.RecordWriter;
import echelon.internal.models.Model;
import echelon.internal.models.RandomProblems;
import echelon.internal.models.Reproduction;
import echelon.internal.models.Scenario;
import echelon.internal.models.factoryretailer.FactoryRetailer;
import echelon.internal.models.serial.CompetitiveChain;
import echelon.internal.models.serial.CooperativeChain;
import java.util.List;
import java.util.stream.Stream;

/** The registry of models, and the scenario file format. */
public final class Models {
  private static final int VERSION = 1;
  private static final List<Model<?>> ALL =
      List.of(FactoryRetailer.MODEL, CooperativeChain.MODEL, CompetitiveChain.MODEL);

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

  public static List<Reproduction> reproductions() {
    return Stream.concat(
            Stream.of(RandomProblems.REPRODUCTION),
            ALL.stream().flatMap(model -> model.reproductions().stream()))
        .toList();
  }

  /** The scenario with every default spelled out. */
  public static JsonObject write(Scenario scenario) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("model", scenario.model().name());
    return RecordWriter.addFields(json, scenario.settings());
  }
}
