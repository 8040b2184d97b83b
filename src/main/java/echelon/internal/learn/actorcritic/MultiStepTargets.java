package echelon.internal.learn.actorcritic;

import echelon.internal.state.StateStream;
import java.io.IOException;
import java.util.Arrays;

/** Follows a replay buffer's rows through their episodes, for targets that span the horizon. */
final class MultiStepTargets {
  private final int envs;
  private final int horizon;

  /** 1 for each row that is its episode's last, or its sub-environment's latest. */
  private final int[] ends;

  /** Each sub-environment's latest row, while its episode goes on; else -1. */
  private final int[] latest;

  /** The capacity must be a multiple of the sub-environments, unless the horizon is one day. */
  MultiStepTargets(Task task, int capacity, int messageDays) {
    envs = task.envs();
    // A target spans about twice the days that an action takes to pay off.
    // Calibration cannot measure that for messages, since nobody listens yet.
    boolean talks =
        task.calibration().isPresent()
            && task.agent().actions().stream().anyMatch(head -> head.honestChoice() > 0);
    horizon = Math.max(2 * task.horizon() - 1, talks ? messageDays : 1);
    ends = new int[capacity];
    latest = new int[envs];
    Arrays.fill(latest, -1);
  }

  void added(int env, int row, boolean done) {
    if (latest[env] >= 0) {
      ends[latest[env]] = 0;
    }
    ends[row] = 1;
    latest[env] = done ? -1 : row;
  }

  /** The row that follows {@code row}, the {@code days}th of a target; -1 if the target ends. */
  int next(int row, int days) {
    if (days == horizon || ends[row] == 1) {
      return -1;
    }
    return row + envs < ends.length ? row + envs : row + envs - ends.length;
  }

  /** One-day targets need no state, and stored runs have none. */
  void sync(StateStream stream) throws IOException {
    if (horizon > 1) {
      stream.sync(ends, ends.length);
      stream.sync(latest, latest.length);
    }
  }
}
