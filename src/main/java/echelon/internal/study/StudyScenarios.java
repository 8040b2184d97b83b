package echelon.internal.study;

import echelon.core.BadInputException;
import echelon.internal.data.DemandFiles;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.scenario.Backtest;
import echelon.internal.scenario.ScenarioFile;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Opens the scenario of each of a study's runs. A sales file is read once for all of them. */
final class StudyScenarios {
  /** Fewer held-out periods leave none to score after a warm-up. */
  private static final int SHORTEST_BACKTEST = 5;

  private final Node usual;
  private final Path folder;
  private final DemandFiles files;
  private @Nullable Opened latest;

  private record Opened(String recipe, ScenarioFile file) {}

  /** {@code varied} are the columns of sales files that axes run over. */
  StudyScenarios(Node usual, Path folder, List<String> varied) {
    this.usual = usual;
    this.folder = folder;
    files = new DemandFiles(varied);
  }

  /** The scenario itself, or its name. */
  Node source(List<Setting> settings) {
    return Setting.last(settings, Setting::replacesScenario).orElse(usual);
  }

  boolean isBundled(List<Setting> settings) {
    Node source = source(settings);
    return !source.isObject() && !Bundled.isFile(Bundled.beside(folder, source.text()));
  }

  private Path home(Node source) {
    return source.isObject() ? folder : Bundled.folderOf(Bundled.beside(folder, source.text()));
  }

  private Node changed(List<Setting> settings) {
    Node source = source(settings);
    Node scenario =
        (source.isObject() ? source : Bundled.SCENARIOS.open(Bundled.beside(folder, source.text())))
            .with(Setting.changes(settings, Setting::changesScenario));
    for (Setting setting : settings) {
      if (setting.picks()) {
        scenario = DemandFiles.picking(scenario, setting.column(), setting.node().text());
      }
    }
    return scenario;
  }

  /**
   * Keeps the last scenario, since a cell's runs come one after another. For a {@code backtest},
   * episodes are cut to the held-out periods.
   */
  synchronized ScenarioFile open(List<Setting> settings, boolean backtest) {
    String recipe =
        source(settings)
            + " "
            + settings.stream().filter(setting -> !setting.changesLearner()).toList();
    if (latest == null || !latest.recipe().equals(recipe)) {
      Path home = home(source(settings));
      Node loaded = files.load(changed(settings), home);
      ScenarioFile opened = ScenarioFile.read(loaded, home);
      Optional<Change> cut =
          backtest ? Backtest.shortening(opened.scenario(), SHORTEST_BACKTEST) : Optional.empty();
      latest =
          new Opened(
              recipe,
              cut.map(change -> ScenarioFile.read(loaded.with(change), home)).orElse(opened));
    }
    return latest.file();
  }

  /**
   * The values of a column that give a run. For each other one, such as an item that is too new to
   * backtest, a note is added.
   */
  List<String> values(
      List<Setting> settings, String column, boolean backtest, Node place, List<String> notes) {
    Path home = home(source(settings));
    List<String> all = files.values(changed(settings), home, column);
    List<String> fit = new ArrayList<>();
    List<BadInputException> refusals = new ArrayList<>();
    for (String value : all) {
      Stream<Setting> picked = Stream.of(Setting.picking(column, value, place));
      try {
        open(Stream.concat(settings.stream(), picked).toList(), backtest);
        fit.add(value);
      } catch (BadInputException refused) {
        refusals.add(refused);
        String why = String.valueOf(refused.getMessage()).replace(home + File.separator, "");
        notes.add("Left out %s=%s: %s.".formatted(column, value, why));
      }
    }
    if (fit.isEmpty() && !refusals.isEmpty()) {
      throw refusals.get(0);
    }
    return fit;
  }
}
