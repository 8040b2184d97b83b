package echelon.internal.store;

import com.google.gson.JsonObject;
import echelon.core.BadInputException;
import echelon.core.Policy;
import echelon.internal.io.Names;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.learn.policy.Head;
import echelon.internal.learn.policy.Normalisation;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.nn.Architecture;
import echelon.internal.nn.Dl4jArchive;
import echelon.internal.nn.Weights;
import echelon.internal.scenario.Scenario;
import echelon.spi.Default;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** A trained policy on disk, and the agents of which model it plays. */
public record PolicyFile(Path path, String model, List<String> agents, TrainedPolicy policy) {
  /** Version 2 added the normalisation. A policy without one is still written as version 1. */
  private static final int VERSION = 2;

  /** The echelon.json inside the DL4J model file. */
  record Note(
      String model,
      List<String> agents,
      List<String> inputs,
      List<Head> heads,
      Architecture network,
      @Default("null") Optional<Normalisation> normalisation) {}

  public static byte[] toBytes(Scenario scenario, List<String> agents, TrainedPolicy policy) {
    Architecture network = policy.weights().architecture();
    Note note =
        new Note(
            scenario.model().name(),
            agents,
            policy.inputs(),
            policy.heads(),
            network,
            policy.normalisation());
    JsonObject json =
        RecordWriter.versioned(policy.normalisation().isPresent() ? VERSION : 1, note);
    json.entrySet().removeIf(field -> field.getValue().isJsonNull());
    return Dl4jArchive.write(policy.weights(), Node.print(json));
  }

  public static PolicyFile read(Path path) {
    if (!Files.isRegularFile(path)) {
      throw new BadInputException(path + ": the policy file is missing");
    }
    try {
      Node json = Node.parse(path + "/echelon.json", Dl4jArchive.readNote(path));
      Note note = RecordReader.read(json.upToVersion(VERSION), Note.class);
      Weights weights = Dl4jArchive.readWeights(path, note.network());
      if (!weights.finite()) {
        throw new IOException("its weights are not finite numbers");
      }
      return new PolicyFile(
          path,
          note.model(),
          note.agents(),
          new TrainedPolicy(note.inputs(), note.heads(), weights, note.normalisation()));
    } catch (IOException | IllegalArgumentException | ArithmeticException e) {
      throw new BadInputException(
          "%s: truncated, damaged or not an Echelon policy (%s)"
              .formatted(path, Objects.requireNonNullElse(e.getMessage(), "it ends early")),
          e);
    }
  }

  /** Makes players for an agent of a scenario, after checking that the policy fits there. */
  public Supplier<Policy> playerFor(Scenario scenario, int agent) {
    if (!model.equals(scenario.model().name())) {
      throw new BadInputException(
          "%s: trained for the model %s, not %s"
              .formatted(path, Names.quote(model), scenario.model().name()));
    }
    AgentGroup group =
        agents.size() > 1
            ? AgentGroup.everyone(scenario.agents())
            : AgentGroup.of(scenario.agents(), agent, false);
    if (!agents.equals(group.agentNames())) {
      String plays = String.join(" and ", agents);
      String needed = String.join(" and ", group.agentNames());
      throw new BadInputException(path + ": plays " + plays + ", not " + needed);
    }
    Optional<String> misfit = policy.misfit(group.remembering(policy.memory()).spec());
    if (misfit.isPresent()) {
      throw new BadInputException(path + ": does not fit this scenario: " + misfit.get());
    }
    return () -> group.player(policy, agent);
  }
}
