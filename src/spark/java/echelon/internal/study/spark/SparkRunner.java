package echelon.internal.study.spark;

import echelon.core.BadInputException;
import echelon.internal.study.JobResult;
import echelon.internal.study.RunFailedException;
import echelon.internal.study.Runner;
import echelon.internal.study.Worker;
import java.io.File;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs each job as one Spark task. Jobs go out and results come back through Spark itself, so no
 * disk is shared, and Spark starts a task again if its worker is lost, or has run out of disk or
 * memory.
 */
public final class SparkRunner implements Runner {
  /** Jars to send to the executors, in the form of a class path. The launchers set it. */
  private static final String JARS = "echelon.jars";

  /** As the launchers set them. Without the Vector API, learning is slower and rounds otherwise. */
  private static final String EXECUTOR_FLAGS =
      "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 ";

  private final String master;

  public SparkRunner(String master) {
    this.master = master;
    if (new SparkConf().get("spark.submit.deployMode", "client").equalsIgnoreCase("cluster")) {
      throw new BadInputException(
          "in cluster deploy mode the results would stay on some worker's disk; use --deploy-mode"
              + " client");
    }
  }

  private static final class Task extends AbstractFunction1<Iterator<String>, byte[]>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final int attempts;

    Task(int attempts) {
      this.attempts = attempts;
    }

    @Override
    public byte[] apply(Iterator<String> job) {
      JobResult result = Worker.perform(job.next(), Path.of(SparkFiles.getRootDirectory()));
      int attempt = TaskContext.get().attemptNumber() + 1;
      // A last attempt that threw would make Spark cancel all the other runs.
      if (result.retryable() && attempt < attempts) {
        throw new RunFailedException(result.failure());
      }
      return (result.retryable()
              ? new JobResult(result.files(), result.failure() + " (attempt " + attempt + ")", true)
              : result)
          .toBytes();
    }
  }

  @Override
  public void run(List<String> jobs, Path scratch, Receiver receiver) {
    try (JavaSparkContext spark = new JavaSparkContext(configuration())) {
      spark
          .sc()
          .runJob(
              spark.parallelize(new ArrayList<>(jobs), jobs.size()).rdd(),
              new Task(attempts(spark)),
              (position, result) -> {
                receiver.receive((Integer) position, JobResult.of(result));
                return BoxedUnit.UNIT;
              },
              ClassTag.<byte[]>apply(byte[].class));
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them, and wraps those of the receiver.
      UncheckedIOException disk = ExceptionUtils.throwableOfType(e, UncheckedIOException.class);
      if (disk != null) {
        throw disk;
      }
      throw new RunFailedException(
          "Spark stopped: "
              + Objects.requireNonNullElse(e.getMessage(), e.toString())
                  .lines()
                  .findFirst()
                  .orElse("")
              + "; the finished runs are kept");
    }
  }

  /** A local master tries once, unless it is written local[THREADS,ATTEMPTS]. */
  private static int attempts(JavaSparkContext spark) {
    Matcher local = Pattern.compile("local(\\[[^,]*(?:,\\s*(\\d+))?])?").matcher(spark.master());
    return local.matches()
        ? Integer.parseInt(Objects.requireNonNullElse(local.group(2), "1"))
        : spark.getConf().getInt("spark.task.maxFailures", 4);
  }

  private SparkConf configuration() {
    SparkConf conf = new SparkConf();
    if (!master.isEmpty()) {
      conf.setMaster(master);
    }
    if (master.startsWith("local")) {
      // No other machine takes part, so none should be able to connect.
      conf.setIfMissing("spark.driver.host", "127.0.0.1");
    }
    String flags = "spark.executor.extraJavaOptions";
    conf.set(flags, EXECUTOR_FLAGS + conf.get(flags, ""))
        .setIfMissing("spark.app.name", "echelon study")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // The driver stores each result as it comes, so their total size does not matter.
        .setIfMissing("spark.driver.maxResultSize", "0")
        .setExecutorEnv("OMP_NUM_THREADS", "1")
        .setExecutorEnv("OPENBLAS_NUM_THREADS", "1");
    String[] jars =
        Arrays.stream(System.getProperty(JARS, "").split(File.pathSeparator))
            .filter(entry -> !entry.isEmpty())
            .map(File::new)
            .flatMap(SparkRunner::jarsIn)
            .map(jar -> jar.toPath().toUri().toString())
            .toArray(String[]::new);
    return jars.length == 0 || master.startsWith("local") ? conf : conf.setJars(jars);
  }

  private static Stream<File> jarsIn(File entry) {
    File[] inside = entry.listFiles((folder, name) -> name.endsWith(".jar"));
    return inside == null ? Stream.of(entry) : Arrays.stream(inside);
  }
}
