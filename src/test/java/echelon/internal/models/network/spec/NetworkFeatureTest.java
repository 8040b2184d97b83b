package echelon.internal.models.network.spec;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.internal.benchmark.Benchmark;
import echelon.internal.data.DemandDistribution;
import echelon.internal.models.network.spec.NetworkSettings.Channel;
import echelon.internal.models.network.spec.NetworkSettings.DemandPart;
import echelon.internal.models.network.spec.NetworkSettings.Firm;
import echelon.internal.models.network.spec.NetworkSettings.Link;
import echelon.internal.scenario.Benchmarks;
import echelon.internal.scenario.Scenario;
import echelon.internal.solve.Deadline;
import echelon.testing.Scenarios;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class NetworkFeatureTest {
  private static final String WEEK =
      String.join(",", Collections.nCopies(7, "{\"kind\":\"poisson\",\"mean\":4}"));

  /** The fields and kinds of demand that every exact solver allows for, or checks by itself. */
  private static final List<String> BASIC =
      List.of(
          ("periods warmUp reward sharing firms links channels sterman name holdingCost each"
               + " forecasts initialStock overflowCost demand price shortageCost rationing from to"
               + " orderDelay leadTime unitCost maxOrder about delay distribution Poisson Uniform"
               + " Geometric NegativeBinomial FlooredNormal DiscreteNormal Recorded Listed")
              .split(" "));

  /** The others, each with a change that uses it. */
  private record Use(String field, String change, NetworkFeature feature) {}

  static Stream<Use> uses() {
    return Stream.of(
        new Use("horizon", "horizon=finite", NetworkFeature.FINITE_HORIZON),
        new Use("perishable", "firms.1.perishable=true", NetworkFeature.PERISHABLE),
        new Use("capacity", "firms.1.capacity=50", NetworkFeature.CAPACITY),
        new Use("shortage", "firms.1.shortage=lost", NetworkFeature.LOST_SALES),
        new Use(
            "knownAhead",
            "firms.3.demand={\"kind\":\"poisson\",\"mean\":4,\"knownAhead\":1}",
            NetworkFeature.KNOWN_AHEAD),
        new Use(
            "Weekly",
            "firms.3.demand={\"kind\":\"weekly\",\"days\":[" + WEEK + "]}",
            NetworkFeature.WEEKDAYS),
        new Use(
            "Markov",
            "firms.3.demand={\"kind\":\"markov\",\"regimes\":[{\"kind\":\"poisson\",\"mean\":2},{\"kind\":\"poisson\",\"mean\":6}],\"transitions\":[[0.9,0.1],[0.1,0.9]]}",
            NetworkFeature.MOVING_DEMAND),
        new Use(
            "Autoregressive",
            "firms.3.demand={\"kind\":\"ar1\",\"mean\":20,\"sd\":2,\"rho\":0.5}",
            NetworkFeature.MOVING_DEMAND),
        new Use("setupCost", "links.1.setupCost=5", NetworkFeature.SETUP_COST),
        new Use(
            "supply",
            "links.0.supply={\"kind\":\"poisson\",\"mean\":40}",
            NetworkFeature.UNRELIABLE_SUPPLY),
        new Use("messageCost", "channels.0.messageCost=1", NetworkFeature.PRICED_MESSAGES),
        new Use("penalty", "channels.0.penalty=1", NetworkFeature.PRICED_MESSAGES));
  }

  /** Whoever adds a field or a kind of demand must decide here what it means for the solvers. */
  @Test
  void everyFieldIsBasicOrBelongsToAFeature() {
    Stream<String> fields =
        Stream.of(NetworkSettings.class, Firm.class, DemandPart.class, Link.class, Channel.class)
            .flatMap(type -> Arrays.stream(type.getRecordComponents()))
            .map(RecordComponent::getName);
    Stream<String> kinds =
        Arrays.stream(DemandDistribution.class.getPermittedSubclasses()).map(Class::getSimpleName);
    assertThat(Stream.concat(fields, kinds))
        .hasSameElementsAs(Stream.concat(BASIC.stream(), uses().map(Use::field)).toList());
  }

  @ParameterizedTest
  @MethodSource("uses")
  void theSerialSolutionRefusesEachFeatureByName(Use use) {
    Scenario scenario = Scenarios.open("beer-game --set " + use.change());
    Network network = Network.of((NetworkSettings) scenario.settings());
    assertThat(network.features()).containsExactly(use.feature());
    Benchmarks benchmarks = new Benchmarks(scenario, Deadline.NONE, Optional.empty());
    assertThat(benchmarks.find(Benchmark.DECENTRALIZED)).isEmpty();
    assertThat(benchmarks.whyMissing(Benchmark.DECENTRALIZED))
        .contains(use.feature().objection(network).orElseThrow());
  }
}
