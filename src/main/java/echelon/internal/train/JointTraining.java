package echelon.internal.train;

import echelon.core.Step;
import echelon.internal.learn.Calibration;
import echelon.internal.learn.DivergedException;
import echelon.internal.learn.Learner;
import echelon.internal.learn.Stepwise;
import echelon.internal.learn.Task;
import echelon.internal.parallel.Crew;
import echelon.internal.random.RandomStream;
import echelon.internal.state.StateStream;
import echelon.internal.store.Role;
import echelon.internal.store.Seat;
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
final class JointTraining implements Training {
  /** With fewer slots, choosing actions is over before another thread has heard of it. */
  private static final int PARALLEL_SLOTS = 16;

  private final long firstDay;
  private final long totalDays;
  private final int group;

  /** Whether all slots play the last step too, as groups and horizons need. */
  private final boolean lockstep;

  private final Returns returns;
  private final Slot[] slots;
  private final Member[] members;
  private final IntConsumer act = this::act;
  private final IntConsumer update = this::update;
  private long day;
  private int playing;

  /** A learner with its place in the run. */
  private static final class Member {
    final Seat seat;
    final Role role;
    final Learner learner;
    final @Nullable Calibration calibration;
    final float[][] observations;
    final int[][] choices;

    Member(Seat.Learning seat, Role role, Task task, long seed) {
      this.seat = seat;
      this.role = role;
      calibration = task.calibration().orElse(null);
      learner = ((Stepwise) seat.settings()).create(task, seed);
      observations = new float[task.slots()][];
      choices = new int[task.slots()][role.spec().actions().size()];
    }

    double reward(Slot slot) {
      Step step = slot.current();
      return calibration == null
          ? role.reward(step)
          : calibration.centred(role.reward(step), slot.day(), step.terminated());
    }
  }

  /** Starts on {@code firstDay}, with a calibration for each learner or with none. */
  JointTraining(TrainingSetup setup, List<Calibration> calibrations, long firstDay) {
    this.firstDay = firstDay;
    day = firstDay;
    returns = setup.returns();
    totalDays = setup.days();
    List<Stepwise> settings = setup.settings().stream().map(Stepwise.class::cast).toList();
    group = settings.stream().mapToInt(Stepwise::groupSize).max().orElseThrow();
    lockstep = group > 1 || !calibrations.isEmpty();
    int wanted = settings.stream().mapToInt(Stepwise::environments).max().orElseThrow();
    slots = new Slot[Task.roundUp(wanted, group)];
    long episodes = setup.seed("training episodes");
    Arrays.setAll(
        slots,
        i ->
            new Slot(
                setup.environments().get(),
                setup.fixed(),
                RandomStream.derive(episodes, i / group)));
    members = new Member[settings.size()];
    for (int i = 0; i < members.length; i++) {
      Seat.Learning seat = setup.learners().get(i);
      Role role = setup.roles().get(i);
      Task task =
          new Task(
              role.spec(),
              Math.max(1, totalDays - firstDay),
              slots.length,
              settings.get(i).groupSize() > 1 ? group : 1,
              seat.settings().calibrate() ? Optional.of(calibrations.get(i)) : Optional.empty());
      members[i] = new Member(seat, role, task, setup.seed("learners", i));
    }
  }

  @Override
  public long day() {
    return day;
  }

  @Override
  public void advance(Crew crew) {
    playing = lockstep ? slots.length : (int) Math.min(slots.length, totalDays - day);
    if (playing >= PARALLEL_SLOTS) {
      crew.run(members.length, act);
    } else {
      for (int member = 0; member < members.length; member++) {
        act(member);
      }
    }
    for (int slot = 0; slot < playing; slot += group) {
      play(slot);
    }
    day = Math.min(day + playing, totalDays);
    for (Member member : members) {
      if (member.learner.due()) {
        crew.run(members.length, update);
        break;
      }
    }
  }

  private void act(int index) {
    Member member = members[index];
    for (int slot = 0; slot < playing; slot++) {
      member.observations[slot] = member.role.observation(slots[slot].current());
    }
    member.learner.act(member.observations, playing, member.choices);
  }

  /**
   * Plays a day in one group. Its episodes stay on the same day, so one's end cuts off the rest.
   */
  private void play(int first) {
    boolean over = false;
    for (int index = first; index < first + group; index++) {
      for (Member member : members) {
        member.role.scatter(member.choices[index], slots[index].actions());
      }
      over |= slots[index].play(returns).done();
    }
    for (int index = first; index < first + group; index++) {
      Step step = slots[index].current();
      for (Member member : members) {
        member.learner.observe(
            index,
            member.reward(slots[index]),
            member.role.observation(step),
            step.terminated(),
            over && !step.terminated());
      }
      if (over) {
        slots[index].restart();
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
      throw Training.blame(member.seat, e);
    }
  }

  @Override
  public List<Learner> students() {
    return Arrays.stream(members).map(member -> member.learner).toList();
  }

  @Override
  public void sync(StateStream stream) throws IOException {
    day = stream.sync(day);
    for (Slot slot : slots) {
      slot.sync(stream);
    }
    for (Member member : members) {
      member.learner.sync(stream);
    }
  }
}
