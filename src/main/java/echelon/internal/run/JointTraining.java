package echelon.internal.run;

import echelon.core.Environment;
import echelon.core.Policy;
import echelon.core.Step;
import echelon.internal.chance.RandomStream;
import echelon.internal.io.StateStream;
import echelon.internal.learn.Calibration;
import echelon.internal.learn.DivergedException;
import echelon.internal.learn.Learner;
import echelon.internal.learn.Stepwise;
import echelon.internal.parallel.Crew;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Any number of independent learners in the same episodes. They share no data and no random stream,
 * so their work can run side by side without changing a bit of the result.
 */
final class JointTraining implements Training {
  /** With fewer slots, choosing actions is over before another thread has heard of it. */
  private static final int PARALLEL_SLOTS = 16;

  private final long totalDays;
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
    final float[][] observations;
    final int[][] choices;

    Member(Seat.Learning seat, Role role, int slots, long seed) {
      this.seat = seat;
      this.role = role;
      learner = ((Stepwise) seat.settings()).create(role.spec(), slots, seed);
      observations = new float[slots][];
      choices = new int[slots][role.spec().actions().size()];
    }
  }

  JointTraining(TrainingSetup setup, List<Calibration> calibrations, long firstDay) {
    RunSpec spec = setup.spec();
    Supplier<Environment> environments = setup.environments();
    Map<Integer, Supplier<Policy>> fixed = setup.fixed();
    returns = setup.returns();
    day = firstDay;
    totalDays = spec.days();
    List<Seat.Learning> seats = spec.learners();
    List<Role> roles = setup.roles();
    slots =
        new Slot
            [seats.stream()
                .mapToInt(seat -> ((Stepwise) seat.settings()).environments())
                .max()
                .orElseThrow()];
    long episodes = RandomStream.derive(spec.seed(), "training episodes");
    Arrays.setAll(
        slots, i -> new Slot(environments.get(), fixed, RandomStream.derive(episodes, i)));
    members = new Member[seats.size()];
    long learners = RandomStream.derive(spec.seed(), "learners");
    Arrays.setAll(
        members,
        i ->
            new Member(
                seats.get(i),
                roles.get(i),
                slots.length,
                RandomStream.derive(learners, roles.get(i).firstAgent())));
  }

  @Override
  public long day() {
    return day;
  }

  @Override
  public void advance(Crew crew) {
    playing = (int) Math.min(slots.length, totalDays - day);
    if (playing >= PARALLEL_SLOTS) {
      crew.run(members.length, act);
    } else {
      for (int member = 0; member < members.length; member++) {
        act(member);
      }
    }
    for (int slot = 0; slot < playing; slot++) {
      play(slot);
    }
    day += playing;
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

  private void play(int index) {
    Slot slot = slots[index];
    for (Member member : members) {
      member.role.scatter(member.choices[index], slot.actions());
    }
    Step step = slot.play(returns);
    for (Member member : members) {
      member.learner.observe(
          index,
          member.role.reward(step),
          member.role.observation(step),
          step.terminated(),
          step.truncated());
    }
    if (step.done()) {
      slot.restart();
    }
  }

  private void update(int index) {
    Member member = members[index];
    try {
      if (member.learner.due()) {
        member.learner.update((double) day / (double) totalDays);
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
