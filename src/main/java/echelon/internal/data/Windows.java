package echelon.internal.data;

import echelon.internal.io.Names;
import echelon.internal.random.RandomStream;
import java.util.stream.IntStream;

/** Which real dates and copies of a {@link Panel} the episodes play. */
public sealed interface Windows {
  Panel panel();

  /** The date after the last that an episode plays. */
  int end();

  /** The length of an episode, its warm-up included. */
  int periods();

  int warmUp();

  /** Where an episode starts, given its seed and the number of episodes before it. */
  Start start(long seed, int played);

  /** All held-out or all training dates, as {@link Whole#of} chooses, with this warm-up. */
  default Whole allDates(boolean heldOut) {
    return Whole.of(panel(), heldOut, warmUp());
  }

  /** The episode's score is multiplied by the {@code weight}. */
  record Start(int copy, int date, double weight) {}

  /** The last date whose figures an episode may read. Training reads none that is held out. */
  default int lastVisible() {
    return (end() <= panel().heldOutFrom() ? panel().heldOutFrom() : panel().length()) - 1;
  }

  /**
   * Windows that the seed draws. A copy is drawn in proportion to its size and weighted inversely,
   * so the mean score is the sum over the copies.
   */
  record Drawn(Panel panel, int end, int periods, int warmUp) implements Windows {
    @Override
    public Start start(long seed, int played) {
      RandomStream random = new RandomStream(RandomStream.derive(seed, "window"));
      int copy = panel.copyAt(random.nextDouble());
      // The latest dates lie in the fewest windows, so the last window is drawn more often.
      int latest = end - periods;
      int date = Math.min(latest, 1 + random.nextInt(latest + (periods - warmUp) / 2));
      return new Start(copy, date, 1 / panel.share(copy));
    }
  }

  /**
   * One episode for each copy in turn, starting with {@code firstCopy}. It scores the dates {@code
   * from} on, and warms up before them.
   */
  record Whole(Panel panel, int from, int end, int warmUp, int firstCopy) implements Windows {
    /** The warm-up is cut to the dates that there are. */
    public Whole(Panel panel, int from, int end, int warmUp) {
      this(panel, from, end, Math.min(warmUp, from - 1), 0);
    }

    /**
     * The held-out dates if they are wanted and there are any, and else the training dates after a
     * warm-up.
     */
    public static Whole of(Panel panel, boolean heldOut, int warmUp) {
      return heldOut && panel.heldOutFrom() < panel.end()
          ? new Whole(panel, panel.heldOutFrom(), panel.end(), warmUp)
          : new Whole(panel, 1 + warmUp, panel.heldOutFrom(), warmUp);
    }

    public Whole startingWith(int copy) {
      return new Whole(panel, from, end, warmUp, copy);
    }

    public boolean isHeldOut() {
      return from >= panel.heldOutFrom();
    }

    /** How many of the scored dates have any known demand. */
    public int openDates() {
      return (int) IntStream.range(from, end).filter(panel::isOpen).count();
    }

    /** Such as "the 12 held-out weeks from 2024-01-01 to 2024-03-18". */
    public String describe() {
      return Names.format(
          "the %s from %s to %s",
          Names.count(
              openDates(), (isHeldOut() ? "held-out " : "training ") + panel.period().noun()),
          panel.label(from),
          panel.label(end - 1));
    }

    @Override
    public int periods() {
      return end - from + warmUp;
    }

    @Override
    public Start start(long seed, int played) {
      return new Start((firstCopy + played) % panel.copies(), from - warmUp, 1);
    }
  }

  /**
   * The dates of a {@link Whole}, cut into so many episodes for each copy, which a batch plays side
   * by side.
   */
  record Cut(Whole whole, int parts) implements Windows {
    /** Into about so many episodes in all, but none that scores fewer than 7 periods. */
    public static Cut into(Whole whole, int episodes) {
      int most = (whole.end() - whole.from()) / 7;
      return new Cut(whole, Math.max(1, Math.min(episodes / whole.panel().copies(), most)));
    }

    public int episodes() {
      return parts * panel().copies();
    }

    @Override
    public Panel panel() {
      return whole.panel();
    }

    @Override
    public int end() {
      return whole.end();
    }

    @Override
    public int warmUp() {
      return whole.warmUp();
    }

    @Override
    public int periods() {
      return warmUp() + (end() - whole.from()) / parts;
    }

    @Override
    public Start start(long seed, int played) {
      return new Start(
          played / parts % panel().copies(),
          end() - periods() - played % parts * (periods() - warmUp()),
          1);
    }
  }
}
