package echelon.internal.cli;

import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.json.Bundled;
import echelon.internal.json.Node;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.report.TextTable;
import echelon.internal.scenario.Models;
import echelon.internal.scenario.Scenario;
import echelon.internal.scenario.ScenarioFile;
import echelon.internal.store.PolicyMapping;
import echelon.internal.store.RunFolder;
import echelon.internal.store.RunSpec;
import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "list",
    description =
        "List the bundled scenarios, agent settings and studies, the policies that --agent takes,"
            + " and the runs in ./checkpoints.",
    footer = "")
final class ListCommand extends Subcommand {
  @Parameters(
      paramLabel = "DIR",
      arity = "0..1",
      description = "List this run's checkpoints instead.")
  @Nullable Path run;

  @Override
  public void run() {
    if (run != null) {
      RunFolder folder = new RunFolder(run);
      out().println(folder.readSpec().describe());
      folder.snapshotDays().forEach(day -> out().println("checkpoint " + day));
      return;
    }
    TextTable scenarios = new TextTable().setLeft(1).setLeft(2);
    Map<String, List<String>> policies = new LinkedHashMap<>();
    for (String name : Bundled.SCENARIOS.names()) {
      Scenario scenario = ScenarioFile.open(name, List.of()).scenario();
      scenarios.add(List.of(name, scenario.model().name(), scenario.problem().summary()));
      policies.putIfAbsent(scenario.model().name(), PolicyMapping.forms(scenario));
    }
    section("Models", new TextTable().add(List.of(String.join(", ", Models.names()))));
    section("Scenarios", scenarios);
    TextTable settings = new TextTable().setLeft(1);
    for (String name : Bundled.SETTINGS.names()) {
      settings.add(List.of(name, describe(Bundled.SETTINGS.open(name))));
    }
    section("Agent settings", settings);
    TextTable forms = new TextTable().setLeft(1);
    policies.forEach((model, names) -> forms.add(List.of(model, String.join(", ", names))));
    section("Policies for --agent, beside run folders and policy files", forms);
    TextTable studies = new TextTable().setLeft(1);
    for (String name : Bundled.STUDIES.names()) {
      studies.add(
          List.of(name, Bundled.STUDIES.open(name).field("title").map(Node::text).orElse("")));
    }
    section("Studies", studies);
    section("Runs", runs());
  }

  private static TextTable runs() {
    TextTable table = new TextTable().setLeft(1);
    File[] folders =
        Objects.requireNonNullElse(TrainCommand.RUNS.toFile().listFiles(), new File[0]);
    Arrays.stream(folders)
        .sorted()
        .map(file -> new RunFolder(file.toPath()))
        .filter(RunFolder::holdsRun)
        .forEach(folder -> table.add(List.of(folder.path().toString(), describe(folder))));
    return table;
  }

  /** The learner and the length of its runs, which may differ by model. */
  private static String describe(Node settings) {
    List<LearnerSettings> all =
        Models.names().stream()
            .map(model -> LearnerSettings.read(Models.settingsFor(model, settings)))
            .toList();
    LongSummaryStatistics days = all.stream().mapToLong(LearnerSettings::days).summaryStatistics();
    String range = Names.format("%,d to %,d days, by model", days.getMin(), days.getMax());
    return all.get(0).algorithm()
        + " for "
        + (days.getMin() < days.getMax() ? range : Names.count(days.getMax(), "day"));
  }

  private static String describe(RunFolder folder) {
    try {
      RunSpec spec = folder.readSpec();
      return Names.format(
          "%s; day %,d of %,d",
          spec.describe(), folder.snapshotDays().stream().reduce(0L, Math::max), spec.days());
    } catch (BadInputException e) {
      return "unreadable: " + e.getMessage();
    }
  }

  private void section(String title, TextTable table) {
    String rows = table.toString();
    out().print(title + "\n" + (rows.isEmpty() ? "none" : rows).indent(2) + "\n");
  }
}
