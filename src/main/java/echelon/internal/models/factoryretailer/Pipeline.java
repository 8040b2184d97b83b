package echelon.internal.models.factoryretailer;

import java.util.Arrays;

/** The goods on their way to a node. With no lead time it holds nothing. */
final class Pipeline {
  /** By the days until they arrive. */
  private final int[] due;

  Pipeline(int leadTime) {
    due = new int[leadTime];
  }

  void clear() {
    Arrays.fill(due, 0);
  }

  /** Takes what is sent today, and returns what arrives today. */
  int pass(int sent) {
    if (due.length == 0) {
      return sent;
    }
    int arriving = due[0];
    System.arraycopy(due, 1, due, 0, due.length - 1);
    due[due.length - 1] = sent;
    return arriving;
  }

  /** Fills a pipeline block of an observation or the state, which starts at {@code block}. */
  void show(int stock, float[] view, int block) {
    int position = stock;
    for (int days = 0; days < due.length; days++) {
      position += due[days];
      view[block + Layout.DUE + days] = due[days];
    }
    if (due.length > 0) {
      view[block + Layout.ON_HAND] = stock + due[0];
      view[block + Layout.POSITION] = position;
    }
  }
}
