package echelon.internal.scenario;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.internal.data.DemandFiles;
import echelon.internal.data.Recorded;
import echelon.internal.io.Names;
import echelon.internal.io.Remedy;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.spi.Model;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.nd4j.shade.guava.base.Suppliers;

/** The registry of models, and the scenario file format. */
public final class Models {
  private static final int VERSION = 1;
  private static final Supplier<Map<String, Model<?>>> ALL = Suppliers.memoize(Models::load);

  private Models() {}

  private static Map<String, Model<?>> load() {
    Map<String, Model<?>> all = new LinkedHashMap<>();
    try {
      for (Model<?> model : ServiceLoader.load(Model.class, Models.class.getClassLoader())) {
        Model<?> other = all.putIfAbsent(model.name(), model);
        if (other != null) {
          throw new BadInputException(
              "%s and %s are both the model %s"
                  .formatted(other.getClass().getName(), model.getClass().getName(), model.name()));
        }
      }
    } catch (ServiceConfigurationError | LinkageError e) {
      throw new BadInputException(
          "a plug-in cannot be loaded: " + ExceptionUtils.getRootCauseMessage(e), e);
    }
    return all;
  }

  /** Reads a stored scenario, which needs no other file. */
  public static Scenario read(Node stored) {
    return read(stored, Path.of(""));
  }

  /** Paths in the scenario are relative to {@code folder}. */
  static Scenario read(Node file, Path folder) {
    Node node = file.upToVersion(VERSION);
    Model<?> model = modelOf(node);
    Node loaded = new DemandFiles(List.of()).load(node.without("model"), folder);
    Scenario scenario = Scenario.of(model, RecordReader.read(loaded, model.settingsType()));
    if (scenario.problem() instanceof BundledProblem own
        && !own.followsTime()
        && !Recorded.histories(own.distributions()).isEmpty()) {
      throw node.error("the fit history needs the model network; choose another fit");
    }
    return scenario;
  }

  public static Model<?> modelOf(Node scenario) {
    List<String> known = names();
    try {
      return named(scenario.choice("model", known));
    } catch (BadInputException e) {
      throw scenario.field("model").isEmpty()
          ? e
          : Remedy.ADD_PLUGIN.refusal(String.valueOf(e.getMessage()), "");
    }
  }

  public static List<String> names() {
    return List.copyOf(ALL.get().keySet());
  }

  public static Model<?> named(String typed) {
    return Objects.requireNonNull(ALL.get().get(Names.require(typed, names(), "unknown model")));
  }

  /** Agent settings, with the overrides that their "models" section has for one model applied. */
  public static Node settingsFor(String model, Node settings) {
    Optional<Node> section = settings.field("models");
    for (Map.Entry<String, Node> entry : section.map(Node::fields).orElse(Map.of()).entrySet()) {
      if (Names.match(entry.getKey(), names()).isEmpty()) {
        throw entry.getValue().error(Names.unknown("model", entry.getKey(), names()));
      }
    }
    Node general = settings.without("models");
    return section.flatMap(all -> all.field(model)).map(general::overlaid).orElse(general);
  }

  /** The scenario with every default spelled out, and any demand file's content. */
  public static Node node(Scenario scenario) {
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("model", scenario.model().name());
    return Node.of(RecordWriter.addFields(json, scenario.settings()), "scenario");
  }
}
