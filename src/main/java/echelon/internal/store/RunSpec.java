package echelon.internal.store;

import com.google.gson.JsonObject;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import echelon.internal.json.RecordWriter;
import echelon.internal.learn.DqnSettings;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.spi.Range;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Everything that decides a run: the content of run.json.
 *
 * @param checkpointEvery days between two checkpoints
 * @param homogeneous whether one learner plays every agent
 */
public record RunSpec(
    Node scenario,
    long seed,
    @Range(min = 1, max = LearnerSettings.MAX_DAYS) long days,
    @Range(min = 1, max = LearnerSettings.MAX_DAYS) long checkpointEvery,
    boolean homogeneous,
    List<PolicySpec> seats) {
  /** The name of a homogeneous run's one learner. */
  public static final String TEAM = "team";

  private static final int CHECKPOINTS = 10;
  private static final int VERSION = 1;
  private static final String FORMAT = "echelon-run";

  static RunSpec read(Node file) {
    if (file.field("format").isEmpty()) {
      throw file.error("not the run.json of an Echelon run");
    }
    file.choice("format", List.of(FORMAT));
    RunSpec spec = RecordReader.read(file.without("format").upToVersion(VERSION), RunSpec.class);
    List<String> expected = spec.homogeneous ? List.of(TEAM) : spec.openScenario().agentNames();
    if (!spec.seats.stream().map(PolicySpec::agent).toList().equals(expected)
        || spec.learners().isEmpty()) {
      throw file.error("\"seats\" must list " + expected + ", at least one of them a learner");
    }
    return spec;
  }

  JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    return RecordWriter.addFields(json, this);
  }

  public Scenario openScenario() {
    return Models.read(scenario);
  }

  public List<PolicySpec.Learning> learners() {
    return PolicySpec.learnersAmong(seats);
  }

  /** Whether stopping and resuming gives the same result as running without a stop. */
  public boolean resumesExactly() {
    return learners().stream().noneMatch(player -> player.settings() instanceof DqnSettings);
  }

  public PolicySpec policyOf(int agent) {
    return seats.get(homogeneous ? 0 : agent);
  }

  /** The days between checkpoints unless the user says otherwise. */
  public static long usualInterval(long days) {
    return (days + CHECKPOINTS - 1) / CHECKPOINTS;
  }

  /** With a new total. The usual interval between checkpoints follows it; a chosen one stays. */
  public RunSpec withDays(long total) {
    long interval = checkpointEvery == usualInterval(days) ? usualInterval(total) : checkpointEvery;
    return new RunSpec(scenario, seed, total, interval, homogeneous, seats);
  }

  /** Who plays whom, in a few words. */
  public String describe() {
    Map<String, String> policies = new LinkedHashMap<>();
    seats.forEach(player -> policies.put(player.agent(), player.describe()));
    return PolicySpec.describe(policies);
  }
}
