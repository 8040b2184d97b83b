package echelon.internal.learn;

import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/** Follows a replay buffer's rows through their episodes, for targets that span the horizon. */
final class MultiStepTargets {
  private final int slots;
  private final int horizon;

  /** 1 for each row that is its episode's last, or its slot's latest. */
  private final int[] ends;

  /** Each slot's latest row, while its episode goes on; else -1. */
  private final int[] latest;

  /** The capacity must be a multiple of the slots, unless the horizon is one day. */
  MultiStepTargets(Task task, int capacity) {
    slots = task.slots();
    // As for PPO, the critic needs help for about as long again as an action takes to pay.
    horizon = 2 * task.horizon() - 1;
    ends = new int[capacity];
    latest = new int[slots];
    Arrays.fill(latest, -1);
  }

  void added(int slot, int row, boolean done) {
    if (latest[slot] >= 0) {
      ends[latest[slot]] = 0;
    }
    ends[row] = 1;
    latest[slot] = done ? -1 : row;
  }

  /** The row that follows {@code row}, the {@code days}th of a target; -1 if the target ends. */
  int next(int row, int days) {
    if (days == horizon || ends[row] == 1) {
      return -1;
    }
    return row + slots < ends.length ? row + slots : row + slots - ends.length;
  }

  /** One-day targets need no state, and stored runs have none. */
  void sync(StateStream stream) throws IOException {
    if (horizon > 1) {
      stream.sync(ends, ends.length);
      stream.sync(latest, latest.length);
    }
  }
}
