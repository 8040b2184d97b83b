package echelon.internal.study;

import com.google.gson.Gson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.nd4j.shade.guava.collect.Maps;

/**
 * What comes back from one job.
 *
 * @param files the run's folder, by relative path; empty if it failed
 * @param failure why it did; empty if not
 * @param retryable whether the machine's disk or memory failed, so that another attempt may succeed
 */
public record JobResult(Map<String, byte[]> files, String failure, boolean retryable) {
  /** The same with its files in Base64. */
  private record Sent(Map<String, String> files, String failure, boolean retryable) {}

  static JobResult failed(Throwable cause, String why) {
    boolean retryable =
        ExceptionUtils.stream(cause)
            .anyMatch(one -> one instanceof IOException || one instanceof OutOfMemoryError);
    return new JobResult(Map.of(), why, retryable);
  }

  /** Plain bytes cross a network whatever serializer Spark is set to. */
  public byte[] toBytes() {
    Map<String, String> texts = Maps.transformValues(files, Base64.getEncoder()::encodeToString);
    return new Gson().toJson(new Sent(texts, failure, retryable)).getBytes(StandardCharsets.UTF_8);
  }

  public static JobResult of(byte[] bytes) {
    Sent sent = new Gson().fromJson(new String(bytes, StandardCharsets.UTF_8), Sent.class);
    Map<String, byte[]> files =
        new TreeMap<>(Maps.transformValues(sent.files(), Base64.getDecoder()::decode));
    return new JobResult(files, sent.failure(), sent.retryable());
  }
}
