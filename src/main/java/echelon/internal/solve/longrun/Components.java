package echelon.internal.solve.longrun;

import echelon.internal.solve.Transitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The strongly connected components of a policy's chain, by an iterative Tarjan's algorithm. */
final class Components {
  private final Transitions transitions;
  private final int[] posts;
  private final int[] number;
  private final int[] lowest;
  private final int[] stack;
  private final int[] path;
  private final int[] cursor;
  private final List<int[]> found = new ArrayList<>();
  private int numbered;
  private int stacked;

  private Components(Transitions transitions, int[] posts) {
    this.transitions = transitions;
    this.posts = posts;
    number = new int[posts.length];
    lowest = new int[posts.length];
    stack = new int[posts.length];
    path = new int[posts.length];
    cursor = new int[posts.length];
  }

  /** Each component's states. A component comes after every one that it can reach. */
  static List<int[]> of(Transitions transitions, int[] posts) {
    Components search = new Components(transitions, posts);
    for (int root = 0; root < posts.length; root++) {
      if (search.number[root] == 0) {
        search.explore(root);
      }
    }
    return search.found;
  }

  private void explore(int root) {
    int depth = 0;
    path[0] = enter(root);
    while (depth >= 0) {
      int state = path[depth];
      if (cursor[state] < transitions.firstEntry(posts[state] + 1)) {
        int next = transitions.state(cursor[state]++);
        if (number[next] == 0) {
          path[++depth] = enter(next);
        } else {
          lowest[state] = Math.min(lowest[state], number[next]);
        }
      } else {
        if (--depth >= 0) {
          lowest[path[depth]] = Math.min(lowest[path[depth]], lowest[state]);
        }
        if (lowest[state] == number[state]) {
          close(state);
        }
      }
    }
  }

  private int enter(int state) {
    number[state] = ++numbered;
    lowest[state] = numbered;
    cursor[state] = transitions.firstEntry(posts[state]);
    stack[stacked++] = state;
    return state;
  }

  private void close(int root) {
    int end = stacked;
    do {
      number[stack[--stacked]] = Integer.MAX_VALUE;
    } while (stack[stacked] != root);
    found.add(Arrays.copyOfRange(stack, stacked, end));
  }
}
