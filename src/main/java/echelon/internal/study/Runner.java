package echelon.internal.study;

import echelon.core.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Somewhere to carry out jobs with {@link Worker#perform}. */
@FunctionalInterface
public interface Runner {
  /** Takes a job's position and its outcome, as soon as there is one, on any thread. */
  @FunctionalInterface
  interface Receiver {
    void receive(int position, JobResult result);
  }

  /** Returns when every job, each given as JSON, has been received. */
  void run(List<String> jobs, Path scratch, Receiver receiver);

  /** One job a thread, in order. */
  static Runner local(int threads) {
    return (jobs, scratch, receiver) -> {
      ExecutorService pool = Executors.newFixedThreadPool(threads);
      AtomicInteger next = new AtomicInteger();
      Runnable work =
          () -> {
            for (int i = next.getAndIncrement(); i < jobs.size(); i = next.getAndIncrement()) {
              receiver.receive(i, Worker.perform(jobs.get(i), scratch));
            }
          };
      try {
        Stream.generate(() -> CompletableFuture.runAsync(work, pool))
            .limit(threads)
            .toList()
            .forEach(CompletableFuture::join);
      } catch (CompletionException e) {
        next.set(jobs.size());
        throw e.getCause() instanceof RuntimeException cause ? cause : e;
      } finally {
        pool.shutdown();
      }
    };
  }

  /** One job a Spark task. With no master, the one that spark-submit was given. */
  static Runner spark(String master) {
    try {
      // Named, not imported, because the default build leaves Spark out.
      return Class.forName("echelon.internal.study.spark.SparkRunner")
          .asSubclass(Runner.class)
          .getConstructor(String.class)
          .newInstance(master);
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw new BadInputException(
          "this needs the build with Spark: mvn -Pspark -Dquick -DskipTests package", e);
    }
  }
}
