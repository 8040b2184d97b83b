package echelon.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.internal.json.Bundled;
import echelon.internal.play.RandomPolicy;
import echelon.testing.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every environment promises, checked on each bundled scenario and on its variants. */
class EnvironmentContractTest {
  static Stream<String> scenarios() {
    return Stream.concat(
        Bundled.SCENARIOS.names().stream(),
        Stream.of(
            "high-demand --set sharing=none --set history=0",
            "high-demand --set sharing=lie --set maxStockoutDays=null",
            "high-demand --set retailer.leadTime=2 --set factory.leadTime=1 --set"
                + " maxStockoutDays=null",
            "five-retailers --set timeline=same --set limit={\"rounds\":2,\"horizon\":5,\"gap\":2}",
            "shared-truck --set backlogCost=1 --set retailers.0.initialStock=-40",
            "low-demand --set sharing=mixed --set reward=collaborative",
            "low-demand --set sharing=strategic --set reward=team"));
  }

  @ParameterizedTest
  @MethodSource("scenarios")
  void keepsTheContract(String scenario) {
    check(Scenarios.open(scenario)::newEnvironment);
  }

  @Test
  void anEnvironmentThatIgnoresItsSeedFails() {
    AtomicLong calls = new AtomicLong();
    Supplier<Environment> broken =
        () -> {
          Environment inner = Scenarios.open("high-demand").newEnvironment();
          return new Environment() {
            @Override
            public List<AgentSpec> agents() {
              return inner.agents();
            }

            @Override
            public List<String> infoNames() {
              return inner.infoNames();
            }

            @Override
            public Step reset(long seed) {
              return inner.reset(calls.incrementAndGet());
            }

            @Override
            public Step step(int[][] actions) {
              return inner.step(actions);
            }
          };
        };
    assertThatThrownBy(() -> check(broken)).isInstanceOf(AssertionError.class);
  }

  private static void check(Supplier<Environment> environments) {
    Environment used = environments.get();
    assertThat(used.agents().stream().map(AgentSpec::name)).doesNotHaveDuplicates();
    assertThat(used.infoNames()).doesNotHaveDuplicates();
    assertThatThrownBy(() -> used.step(used.newActions()))
        .isInstanceOf(IllegalStateException.class);
    Set<List<String>> episodes = new HashSet<>();
    for (long seed = 0; seed < 5; seed++) {
      List<String> episode = play(used, seed, true);
      assertThat(episode)
          .as("a fresh instance, never given a bad action")
          .isEqualTo(play(environments.get(), seed, false));
      assertThatThrownBy(() -> used.step(used.newActions()))
          .isInstanceOf(IllegalStateException.class);
      episodes.add(episode);
    }
    assertThat(episodes).as("seeds differ").hasSizeGreaterThan(1);
  }

  private static List<String> play(Environment environment, long seed, boolean withBadActions) {
    List<AgentSpec> agents = environment.agents();
    List<RandomPolicy> policies = agents.stream().map(RandomPolicy::new).toList();
    IntStream.range(0, agents.size()).forEach(agent -> policies.get(agent).reset(agent));
    int[][] actions = environment.newActions();
    Step step = environment.reset(seed);
    assertThat(step.done()).isFalse();
    assertThat(step.rewards()).containsOnly(0);
    List<String> episode = new ArrayList<>(List.of(describe(environment, step)));
    while (!step.done()) {
      if (withBadActions && episode.size() == 2) {
        int last = agents.size() - 1;
        actions[last][0] = agents.get(last).actions().get(0).choices();
        assertThatThrownBy(() -> environment.step(actions))
            .isInstanceOf(IllegalArgumentException.class);
      }
      for (int agent = 0; agent < actions.length; agent++) {
        policies.get(agent).act(step.observation(agent), actions[agent]);
      }
      step = environment.step(actions);
      episode.add(describe(environment, step));
      assertThat(episode).hasSizeLessThan(10_000);
    }
    assertThat(step.terminated() && step.truncated()).isFalse();
    return episode;
  }

  private static String describe(Environment environment, Step step) {
    assertThat(step.info()).hasSameSizeAs(environment.infoNames());
    for (int agent = 0; agent < environment.agents().size(); agent++) {
      List<Feature> features = environment.agents().get(agent).observations();
      assertThat(step.observation(agent)).hasSameSizeAs(features);
      for (int i = 0; i < features.size(); i++) {
        assertThat((double) step.observation(agent)[i])
            .as(features.get(i).name())
            .isBetween(features.get(i).min(), features.get(i).max());
      }
      assertThat(step.rewards()[agent] + step.scores()[agent]).isFinite();
    }
    return Arrays.deepToString(
        new Object[] {
          step.view(0, Sight.ALL_OBSERVATIONS),
          step.state(),
          step.rewards(),
          step.scores(),
          step.info()
        });
  }
}
