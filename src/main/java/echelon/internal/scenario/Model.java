package echelon.internal.scenario;

import echelon.internal.data.Starter;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import java.util.function.Function;

/** A kind of supply chain: its name in scenario files, and how to build one from its settings. */
public record Model<S extends Record>(
    String name, Class<S> settingsType, Function<S, Scenario> build, Starter starter) {
  public Scenario read(Node settings) {
    return build.apply(RecordReader.read(settings, settingsType));
  }
}
