package echelon.internal.train;

import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.calibration.Calibrator;
import echelon.internal.learn.calibration.LevelSearch;
import echelon.internal.random.RandomStream;
import echelon.internal.store.AgentGroup;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Shows each learner its problem under the constant policies that were found.
 *
 * <p>Every episode is played twice on the same demand. The second time, one learner's action is
 * disturbed for a few days, and how long its reward differs after that gives its horizon.
 */
final class CalibrationEpisodes {
  /** Safety stock would absorb a disturbance of a single day. */
  private static final int DISTURBED_DAYS = 3;

  private final List<AgentGroup> groups;
  private final List<Calibrator> calibrators;
  private final SubEnvironment plain;
  private final SubEnvironment disturbed;
  private final Returns returns;
  private final List<Policy> policies = new ArrayList<>();
  private final int[][] choices;
  private final RandomStream random;
  private final int warmUp;
  private long days;

  CalibrationEpisodes(TrainingSetup setup, List<LevelSearch> searches) {
    groups = setup.groups();
    returns = setup.returns();
    warmUp = setup.warmUp();
    calibrators =
        IntStream.range(0, groups.size())
            .mapToObj(i -> searches.get(i).calibrator(setup.drifting(i)))
            .toList();
    long episodes = setup.seed("calibration episodes");
    plain = new SubEnvironment(setup, episodes);
    disturbed = new SubEnvironment(setup, episodes);
    random = new RandomStream(setup.seed("disturbances"));
    choices = new int[groups.size()][];
    for (int i = 0; i < groups.size(); i++) {
      policies.add(searches.get(i).policy().player());
      choices[i] = new int[groups.get(i).spec().actions().size()];
    }
  }

  /** Plays at least so many days, and an episode for each learner. */
  List<Calibration> play(long wanted) {
    int length = 1;
    for (int episode = 0; days < wanted || episode < groups.size(); episode++) {
      length =
          playEpisode(
              episode % groups.size(),
              warmUp + random.nextInt((Math.max(1, length - warmUp) + 1) / 2));
    }
    return calibrators.stream().map(Calibrator::result).toList();
  }

  long days() {
    return days;
  }

  /** Returns the episode's length. */
  private int playEpisode(int learner, int earliest) {
    int disturbedDay = Integer.MAX_VALUE;
    AgentGroup group = groups.get(learner);
    Calibrator calibrator = calibrators.get(learner);
    while (!plain.current().done()) {
      int day = plain.day();
      Step step = playPlain();
      if (!disturbed.current().done()) {
        choose(disturbed);
        boolean open = day >= earliest && day - disturbedDay < DISTURBED_DAYS;
        if (open && calibrator.disturb(choices[learner], random)) {
          disturbedDay = Math.min(day, disturbedDay);
          group.scatter(choices[learner], disturbed.actions);
        }
        double difference = group.reward(disturbed.play(returns)) - group.reward(step);
        days++;
        if (day >= disturbedDay) {
          calibrator.responded(Math.max(0, day - disturbedDay - DISTURBED_DAYS + 1), difference);
        }
      }
    }
    int length = plain.day();
    plain.restart();
    disturbed.restart();
    return length;
  }

  private Step playPlain() {
    choose(plain);
    int day = plain.day() - warmUp;
    for (int i = 0; i < groups.size(); i++) {
      float[] observation = plain.observation(i);
      if (day < 0) {
        calibrators.get(i).warmedUp(observation);
      } else {
        calibrators.get(i).decided(day, observation, choices[i]);
      }
    }
    Step step = plain.play(returns);
    days++;
    for (int i = 0; i < groups.size() && day >= 0; i++) {
      calibrators.get(i).earned(groups.get(i).reward(step));
    }
    return step;
  }

  private void choose(SubEnvironment env) {
    for (int i = 0; i < groups.size(); i++) {
      policies.get(i).act(env.observation(i), choices[i]);
      groups.get(i).scatter(choices[i], env.actions);
    }
  }
}
