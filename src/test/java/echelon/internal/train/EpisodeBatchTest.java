package echelon.internal.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.core.Policy;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.play.EpisodeRunner;
import echelon.internal.play.Sample;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Sums;
import echelon.testing.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EpisodeBatchTest {
  @ParameterizedTest
  @ValueSource(strings = {"rival-factories --set horizon=finite --set periods=9", Scenarios.SMALL})
  void networksWithMemoryPlayABatchAsTheyPlaySingleEpisodes(String arguments) {
    Scenario scenario = Scenarios.open(arguments);
    LearnerSettings settings =
        LearnerSettings.read(
            Bundled.SETTINGS
                .open("es")
                .with(Change.all(List.of("memory=2", "stepSize=30"), "test")));
    List<Supplier<Policy>> players =
        Trainer.train(scenario::newEnvironment, settings, Map.of(), 40_000, 1, 1, false);
    Map<Integer, Supplier<Policy>> fixed =
        IntStream.range(0, players.size())
            .boxed()
            .collect(Collectors.toMap(agent -> agent, players::get));
    EpisodeBatch.Totals totals = new EpisodeBatch.Totals(0, players.size());

    new EpisodeBatch(
            TrainingSetup.of(0, 1, List.of(), List.of(), scenario::newEnvironment, fixed),
            List.of())
        .play(7, 40, Integer.MAX_VALUE, totals);

    Sample singly =
        new EpisodeRunner(
                scenario.newEnvironment(),
                scenario.scoring(),
                players.stream().map(Supplier::get).toList())
            .simulate(40, 7);
    assertThat(Sums.of(totals.scores) / 40).isCloseTo(singly.total().mean(), within(1e-6));
  }
}
