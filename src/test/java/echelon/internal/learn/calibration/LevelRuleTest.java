package echelon.internal.learn.calibration;

import static org.assertj.core.api.Assertions.assertThat;

import echelon.core.ActionHead;
import echelon.core.AgentSpec;
import echelon.core.Feature;
import echelon.core.Policy;
import echelon.internal.json.Bundled;
import echelon.internal.learn.EsSettings;
import echelon.internal.learn.LearnerSettings;
import echelon.internal.learn.es.EsLearner;
import echelon.internal.learn.policy.TrainedPolicy;
import echelon.internal.play.OrderForm;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LevelRuleTest {
  private static final AgentSpec AGENT =
      new AgentSpec(
          "shop",
          Stream.of("position", "other", "onOrder", "due-1")
              .map(name -> new Feature(name, -99, 99))
              .toList(),
          List.of(ActionHead.order("slow", 50, "other"), ActionHead.order("fast", 50, "other")));

  private static final List<OrderForm> FORMS =
      List.of(
          new OrderForm(0, "position", List.of(), List.of(), 0, 0, Optional.of(3), List.of()),
          new OrderForm(
              1,
              "position",
              List.of("onOrder"),
              List.of("due-1"),
              0,
              0,
              Optional.empty(),
              List.of()));

  @Test
  void theRuleAndAnUntrainedEsNetworkOrderAsACappedDualIndexRule() {
    EsSettings settings = (EsSettings) LearnerSettings.read(Bundled.SETTINGS.open("es"));
    Calibration calibration =
        new Calibration(
            List.of(14.0, 5.0),
            Collections.nCopies(4, new Calibration.Input(3, 2)),
            List.of(1.0, 1.0),
            Optional.empty(),
            0,
            1,
            10,
            FORMS);
    Random random = new Random(1);
    for (TrainedPolicy policy :
        List.of(
            calibration.policy(AGENT, settings),
            new EsLearner(settings, AGENT, calibration, 1, 1).policy())) {
      Policy player = policy.player();
      for (int trial = 0; trial < 200; trial++) {
        int netStock = random.nextInt(16) - 5;
        int dueNow = random.nextInt(4);
        int later = random.nextInt(9);
        int position = netStock + dueNow + later;
        int[] action = new int[2];

        player.act(new float[] {position, random.nextInt(50), dueNow + later, dueNow}, action);

        assertThat(action)
            .containsExactly(
                Math.min(3, Math.max(0, 14 - position)), Math.max(0, 5 - netStock - dueNow));
      }
    }
  }
}
