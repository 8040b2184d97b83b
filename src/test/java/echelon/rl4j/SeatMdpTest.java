package echelon.rl4j;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import echelon.SupplyChain;
import echelon.core.Step;
import echelon.internal.nn.Dl4jModels;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.deeplearning4j.gym.StepReply;
import org.deeplearning4j.rl4j.learning.configuration.QLearningConfiguration;
import org.deeplearning4j.rl4j.learning.sync.qlearning.discrete.QLearningDiscreteDense;
import org.deeplearning4j.rl4j.network.configuration.DQNDenseNetworkConfiguration;
import org.deeplearning4j.rl4j.space.Box;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SeatMdpTest {
  private final SupplyChain chain = SupplyChain.open("high-demand", "sharing=mixed");
  private final SeatMdp factory =
      new SeatMdp(chain::newEnvironment, 1, agent -> chain.policy("retailer", "constant:7"), 3);

  @BeforeAll
  static void startNd4jOnOneThread() {
    Dl4jModels.start();
  }

  @Test
  void anActionIsOneChoiceForEachHead() {
    assertThat(factory.getActionSpace().getSize()).isEqualTo(21 * 3);
    assertThat(factory.reset().toArray()).containsExactly(10, 0, 0, 0, 0, 0, 0);
    StepReply<Box> reply = factory.step(5 * 3 + 1);
    assertThat(reply.getObservation().toArray()).containsExactly(8, 0, 0, 1, 7, 0, 0);
    assertThat(reply.getReward()).isCloseTo(6 * 7 - 0.2 * 5 - 0.2 * 8, within(1e-9));
    assertThat(((Step) reply.getInfo()).observation(0)).endsWith(1, 8);
  }

  @Tag("slow")
  @Test
  void rl4jsOwnTrainerRunsOnIt() {
    QLearningConfiguration configuration =
        QLearningConfiguration.builder().seed(1L).maxStep(60).batchSize(8).build();
    var trainer =
        new QLearningDiscreteDense<>(
            factory.newInstance(),
            DQNDenseNetworkConfiguration.builder().numLayers(1).numHiddenNodes(8).build(),
            configuration);
    trainer.train();
    assertThat(trainer.getStepCount()).isGreaterThanOrEqualTo(60);
    assertThat(trainer.getPolicy().play(factory)).isFinite();
    assertThat(factory.isDone()).isTrue();
  }

  @Test
  void theSeedZeroGivesTheSameRandomActionsEveryTime() {
    Supplier<List<Integer>> actions =
        () -> {
          SeatMdp seat =
              new SeatMdp(chain::newEnvironment, 1, agent -> chain.policy("retailer", "random"), 0);
          return Stream.generate(seat.getActionSpace()::randomAction).limit(20).toList();
        };

    assertThat(actions.get()).isEqualTo(actions.get());
  }
}
