package echelon.internal.study;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.lang3.exception.ExceptionUtils;

/**
 * What comes back from one job.
 *
 * @param files the run's folder, by relative path; empty if it failed
 * @param failure why it did; empty if not
 * @param retryable whether the machine was to blame, its disk or its memory, and not the job
 */
public record JobResult(Map<String, byte[]> files, String failure, boolean retryable) {
  static JobResult failed(Throwable cause, String why) {
    return new JobResult(
        Map.of(),
        why,
        ExceptionUtils.stream(cause)
            .anyMatch(one -> one instanceof IOException || one instanceof OutOfMemoryError));
  }

  /** Plain bytes cross a network whatever serializer Spark is set to. */
  public byte[] toBytes() {
    JsonObject encoded = new JsonObject();
    files.forEach(
        (name, bytes) -> encoded.addProperty(name, Base64.getEncoder().encodeToString(bytes)));
    JsonObject json = new JsonObject();
    json.add("files", encoded);
    json.addProperty("failure", failure);
    json.addProperty("retryable", retryable);
    return json.toString().getBytes(StandardCharsets.UTF_8);
  }

  public static JobResult of(byte[] bytes) {
    JsonObject json =
        JsonParser.parseString(new String(bytes, StandardCharsets.UTF_8)).getAsJsonObject();
    Map<String, byte[]> files = new TreeMap<>();
    json.getAsJsonObject("files")
        .asMap()
        .forEach((name, text) -> files.put(name, Base64.getDecoder().decode(text.getAsString())));
    return new JobResult(
        files, json.get("failure").getAsString(), json.get("retryable").getAsBoolean());
  }
}
