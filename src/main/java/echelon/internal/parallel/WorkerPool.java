package echelon.internal.parallel;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs rounds of short tasks on several threads. Helpers stay awake between rounds, because a
 * scheduler tends to move a thread that often sleeps onto the core of the thread that wakes it,
 * where it gains nothing. The calling thread works too. Used by one thread at a time.
 */
public final class WorkerPool implements AutoCloseable {
  private static final long STAY_AWAKE_NANOS = 100_000_000;

  private static final int SPINS_PER_YIELD = 512;

  private static final ThreadLocal<Boolean> ALONE = ThreadLocal.withInitial(() -> false);

  private final Thread[] helpers;
  private volatile Round round = new Round(0, task -> {});
  private volatile boolean closed;

  private static final class Round {
    final int tasks;
    final IntConsumer work;
    final AtomicInteger next = new AtomicInteger();
    final AtomicInteger finished = new AtomicInteger();
    final @Nullable Throwable[] failures;

    Round(int tasks, IntConsumer work) {
      this.tasks = tasks;
      this.work = work;
      failures = new Throwable[tasks];
    }

    void help() {
      for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
        try {
          work.accept(task);
        } catch (RuntimeException | Error failure) {
          failures[task] = failure;
        }
        finished.incrementAndGet();
      }
    }
  }

  public WorkerPool(int threads) {
    helpers = new Thread[threads - 1];
    for (int i = 0; i < helpers.length; i++) {
      helpers[i] = new Thread(this::serve, "echelon-worker-" + i);
      helpers[i].setDaemon(true);
      helpers[i].start();
    }
  }

  /** How many threads work, the calling one included. */
  public int size() {
    return helpers.length + 1;
  }

  /** How many threads this thread's work may use. */
  public static int cores() {
    return ALONE.get() ? 1 : Runtime.getRuntime().availableProcessors();
  }

  /** Runs work on this thread alone, because other work is using the other cores. */
  public static <T> T alone(Supplier<T> work) {
    ALONE.set(true);
    try {
      return work.get();
    } finally {
      ALONE.remove();
    }
  }

  /**
   * Runs tasks 0 to {@code tasks - 1}, waits for all, and throws the first one's failure if any.
   */
  public void run(int tasks, IntConsumer work) {
    Round current = new Round(tasks, work);
    round = current;
    wake();
    current.help();
    for (int spins = 0; current.finished.get() < tasks; spins++) {
      giveWay(spins);
    }
    for (Throwable failure : current.failures) {
      if (failure instanceof RuntimeException exception) {
        throw exception;
      }
      if (failure instanceof Error error) {
        throw error;
      }
    }
  }

  /** The results of tasks 0 to {@code tasks - 1}, in that order. */
  public <T> List<T> map(int tasks, IntFunction<T> work) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(tasks);
    run(tasks, task -> results.set(task, work.apply(task)));
    return IntStream.range(0, tasks).mapToObj(results::get).toList();
  }

  private void serve() {
    Round served = null;
    long idleSince = System.nanoTime();
    for (int spins = 0; !closed; spins++) {
      Round current = round;
      if (current != served) {
        current.help();
        served = current;
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < STAY_AWAKE_NANOS) {
        giveWay(spins);
      } else {
        LockSupport.park(this);
      }
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // On a busy machine, spinning would starve real work.
  private static void giveWay(int spins) {
    if (spins % SPINS_PER_YIELD == SPINS_PER_YIELD - 1) {
      Thread.yield();
    } else {
      Thread.onSpinWait();
    }
  }

  private void wake() {
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }

  @Override
  public void close() {
    closed = true;
    wake();
  }
}
