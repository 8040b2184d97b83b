package echelon.internal.train;

import echelon.core.Step;
import echelon.internal.learn.ActorCriticSettings;
import echelon.internal.learn.actorcritic.CriticStates;
import echelon.internal.learn.actorcritic.OnlineLearner;
import echelon.internal.learn.actorcritic.Task;
import echelon.internal.learn.calibration.Calibration;
import echelon.internal.learn.policy.DivergedException;
import echelon.internal.parallel.WorkerPool;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.store.AgentGroup;
import echelon.internal.store.PolicySpec;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Any number of independent learners in the same episodes. They share no data and no random stream,
 * so their work can run side by side without changing a bit of the result.
 */
final class IndependentLearners implements Training {
  /** With fewer environments, choosing actions takes less time than waking another thread. */
  private static final int PARALLEL_ENVIRONMENTS = 16;

  private final long firstDay;
  private final long totalDays;
  private final int groupSize;

  /** Whether all sub-environments play the last step too, as groups and horizons need. */
  private final boolean lockstep;

  private final Returns returns;
  private final SubEnvironment[] envs;
  private final Member[] members;
  private final IntConsumer act = this::act;
  private final IntConsumer update = this::update;
  private long day;
  private int playing;

  /** A learner with its place in the run. */
  private static final class Member {
    final PolicySpec spec;
    final AgentGroup group;
    final OnlineLearner learner;
    final @Nullable Calibration calibration;
    final @Nullable CriticStates states;
    final float[][] observations;
    final int[][] choices;

    Member(PolicySpec.Learning spec, AgentGroup group, Task task, long seed) {
      this.spec = spec;
      this.group = group;
      calibration = task.calibration().orElse(null);
      learner = OnlineLearner.of((ActorCriticSettings) spec.settings(), task, seed);
      states = learner.criticStates().orElse(null);
      observations = new float[task.envs()][];
      choices = new int[task.envs()][group.spec().actions().size()];
    }

    double reward(SubEnvironment env) {
      Step step = env.current();
      return calibration == null
          ? group.reward(step)
          : calibration.centred(group.reward(step), env.day(), step.terminated());
    }
  }

  /** Starts on {@code firstDay}, with a calibration for each learner or with none. */
  IndependentLearners(TrainingSetup setup, List<Calibration> calibrations, long firstDay) {
    this.firstDay = firstDay;
    day = firstDay;
    returns = setup.returns();
    totalDays = setup.days();
    List<ActorCriticSettings> settings =
        setup.settings().stream().map(ActorCriticSettings.class::cast).toList();
    groupSize = settings.stream().mapToInt(ActorCriticSettings::groupSize).max().orElseThrow();
    lockstep = groupSize > 1 || !calibrations.isEmpty();
    int wanted = settings.stream().mapToInt(ActorCriticSettings::environments).max().orElseThrow();
    envs = new SubEnvironment[Task.roundUp(wanted, groupSize)];
    long episodes = setup.seed("training episodes");
    Arrays.setAll(
        envs, i -> new SubEnvironment(setup, RandomStream.derive(episodes, i / groupSize)));
    members = new Member[settings.size()];
    for (int i = 0; i < members.length; i++) {
      PolicySpec.Learning spec = setup.learners().get(i);
      AgentGroup group = setup.groups().get(i);
      Optional<Calibration> calibration =
          spec.settings().calibrate() ? Optional.of(calibrations.get(i)) : Optional.empty();
      Task task =
          new Task(
              calibration.map(found -> found.applyTo(group.spec())).orElse(group.spec()),
              Math.max(1, totalDays - firstDay),
              envs.length,
              settings.get(i).groupSize() > 1 ? groupSize : 1,
              calibration,
              envs[0].current().state().length);
      members[i] = new Member(spec, group, task, setup.seed("learners", i));
    }
  }

  @Override
  public long day() {
    return day;
  }

  @Override
  public void advance(WorkerPool pool) {
    playing = lockstep ? envs.length : (int) Math.min(envs.length, totalDays - day);
    if (playing >= PARALLEL_ENVIRONMENTS) {
      pool.run(members.length, act);
    } else {
      for (int member = 0; member < members.length; member++) {
        act(member);
      }
    }
    for (int env = 0; env < playing; env += groupSize) {
      play(env);
    }
    day = Math.min(day + playing, totalDays);
    for (Member member : members) {
      if (member.learner.due()) {
        pool.run(members.length, update);
        break;
      }
    }
  }

  private void act(int index) {
    Member member = members[index];
    for (int env = 0; env < playing; env++) {
      member.observations[env] = envs[env].observation(index);
      if (member.states != null) {
        member.states.before(env, envs[env].current().state());
      }
    }
    member.learner.act(member.observations, playing, member.choices);
  }

  /** Plays a day in one group. Its episodes run in step, so all are cut off when one ends. */
  private void play(int first) {
    boolean over = false;
    for (int index = first; index < first + groupSize; index++) {
      for (Member member : members) {
        member.group.scatter(member.choices[index], envs[index].actions);
      }
      over |= envs[index].play(returns).done();
    }
    for (int index = first; index < first + groupSize; index++) {
      Step step = envs[index].current();
      for (int i = 0; i < members.length; i++) {
        Member member = members[i];
        if (member.states != null) {
          member.states.after(step.state());
        }
        member.learner.observe(
            index,
            member.reward(envs[index]),
            envs[index].observation(i),
            step.terminated(),
            over && !step.terminated());
      }
      if (over) {
        envs[index].restart();
      }
    }
  }

  private void update(int index) {
    Member member = members[index];
    try {
      if (member.learner.due()) {
        member.learner.update((double) (day - firstDay) / (double) (totalDays - firstDay));
      }
    } catch (DivergedException e) {
      throw Training.blame(member.spec, e);
    }
  }

  @Override
  public List<OnlineLearner> learners() {
    return Arrays.stream(members).map(member -> member.learner).toList();
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    day = stream.sync(day);
    for (SubEnvironment env : envs) {
      env.sync(stream);
    }
    for (Member member : members) {
      member.learner.sync(stream);
    }
  }
}
