package echelon;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Environment;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.json.Bundled;
import echelon.internal.json.Change;
import echelon.internal.json.Node;
import echelon.internal.play.RandomPolicy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Every bundled learner, on problems whose best policy is known. */
class LearnersTest {

  /**
   * Goods cost 1, come two days after they are ordered, and sell at 3 to exactly two customers a
   * day. Over 12 days the best is to buy and sell 20, for a profit of 40.
   */
  private static final class LateDelivery implements Environment {
    private final List<AgentSpec> agents =
        List.of(
            new AgentSpec(
                "shop",
                List.of(
                    new Feature("position", 0, 48),
                    new Feature("stock", 0, 48),
                    new Feature("day", 0, 12)),
                List.of(ActionHead.order("order", 4, "position"))));
    private final Step step = new Step(agents, 0, 0);
    private final double money;
    private int[] arrivals = {};

    LateDelivery(double money) {
      this.money = money;
    }

    @Override
    public List<AgentSpec> agents() {
      return agents;
    }

    @Override
    public List<String> infoNames() {
      return List.of();
    }

    @Override
    public Step reset(long seed) {
      step.clear();
      arrivals = new int[14];
      return step;
    }

    @Override
    public Step step(int[][] actions) {
      float[] seen = step.observation(0);
      int day = (int) seen[2]++;
      arrivals[day + 2] = actions[0][0];
      float sold = Math.min(2, seen[1] + arrivals[day]);
      seen[0] += actions[0][0] - sold;
      seen[1] += arrivals[day] - sold;
      step.scores()[0] = 3 * sold - actions[0][0] - 0.1 * seen[1];
      step.rewards()[0] = money * step.scores()[0];
      step.setEnd(day == 11, false);
      return step;
    }
  }

  /**
   * Each day a vendor stocks for 0 to 6 customers, earning 1 for each sale and losing 1 for each
   * leftover. If it hears their number beforehand, it earns 3 a day; otherwise 9/7 at best.
   */
  private static final class Forecast implements Environment {
    private final List<AgentSpec> agents =
        List.of(
            new AgentSpec(
                "vendor",
                List.of(new Feature("stock", 0, 0), new Feature("message", 0, 6)),
                List.of(ActionHead.order("order", 6, "stock"))));
    private final Step step = new Step(agents, 0, 0);
    private final Random random = new Random();
    private final boolean dayEarly;
    private int customers;
    private int tomorrows;
    private int day;

    /** If the message is a day early, the vendor must remember it. */
    Forecast(boolean dayEarly) {
      this.dayEarly = dayEarly;
    }

    @Override
    public List<AgentSpec> agents() {
      return agents;
    }

    @Override
    public List<String> infoNames() {
      return List.of();
    }

    @Override
    public Step reset(long seed) {
      random.setSeed(seed);
      step.clear();
      day = 0;
      tomorrows = 3;
      return announce();
    }

    private Step announce() {
      int told = random.nextInt(7);
      customers = dayEarly ? tomorrows : told;
      tomorrows = told;
      step.observation(0)[1] = told;
      return step;
    }

    @Override
    public Step step(int[][] actions) {
      step.rewards()[0] = step.scores()[0] = 2 * Math.min(customers, actions[0][0]) - actions[0][0];
      step.setEnd(false, ++day == 10);
      return announce();
    }
  }

  private static String settings(Path folder, String name, String changes) throws IOException {
    Node node = Bundled.SETTINGS.open(name).with(Change.all(List.of(changes.split(" ")), "test"));
    return Files.writeString(folder.resolve("settings.json"), node.toString()).toString();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "es, 1000000, generations=300, 1, 39.5",
    "es, 1000000, generations=300, 1e-6, 39.5",
    "ppo, 400000, environments=32 rolloutDays=512 batchSize=128 learningRate.actor=0.003, 1e4, 34",
    "sac, 150000, maxUpdates=4000 learningRate.actor=0.004, 1e-3, 34",
    "dqn, 800, learningRate=0.01 rewardScale=0.1 targetInterval=20 hidden=[16] batchSize=16"
        + " orders=quantity gamma=0.8, 1, 29"
  })
  void learnsToOrderAheadOfALeadTimeInAnyMoney(
      String name, long days, String changes, double money, double least, @TempDir Path folder)
      throws IOException {
    Arena arena = new Arena(() -> new LateDelivery(money));

    List<Policy> learned = arena.train(settings(folder, name, changes), days, 1);

    Policy random = new RandomPolicy(new LateDelivery(1).agents().get(0));
    assertThat(arena.evaluate(List.of(random), 1000, 0).total()).isLessThan(least);
    assertThat(arena.evaluate(learned, 2, 0).total()).isBetween(least, 40.0);
  }

  @ParameterizedTest
  @CsvSource({
    "es, 1000000, generations=400",
    "ppo, 300000, environments=32",
    "sac, 100000, maxUpdates=3000 learningRate.actor=0.004"
  })
  void usesAMessageWhenItPays(String name, long days, String changes, @TempDir Path folder)
      throws IOException {
    Arena arena = new Arena(() -> new Forecast(false));

    List<Policy> learned = arena.train(settings(folder, name, changes), days, 1);

    assertThat(arena.evaluate(learned, 1000, 0).total() / 10).isGreaterThan(2.7);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "es, 1000000, generations=400",
    "ppo, 300000, environments=32",
    "sac, 100000, maxUpdates=3000 learningRate.actor=0.004"
  })
  void remembersAMessageThatComesEarly(String name, long days, String changes, @TempDir Path folder)
      throws IOException {
    Arena arena = new Arena(() -> new Forecast(true));
    List<Policy> learned = arena.train(settings(folder, name, changes + " memory=1"), days, 1);

    assertThat(arena.evaluate(learned, 1000, 0).total() / 10).isGreaterThan(1.9);
  }
}
