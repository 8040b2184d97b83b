package echelon.internal.pomdp.file;

import com.google.gson.Gson;
import com.google.gson.stream.JsonReader;
import echelon.core.BadInputException;
import echelon.internal.io.AtomicFiles;
import echelon.internal.pomdp.AlphaVector;
import echelon.internal.pomdp.PomdpTables;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A POMDP policy on disk: JSON with one alpha vector a line, streamed as it can be large. */
public final class AlphaFile {
  private static final String FORMAT = "echelon-alpha-vectors";

  /** Version 2 adds the horizon, and each vector's period. A policy without one stays version 1. */
  private static final int VERSION = 2;

  private AlphaFile() {}

  /** The values are written as rewards, even if the model is stated in costs. */
  public static void write(
      Path file, PomdpTables model, int horizon, List<List<AlphaVector>> periods) {
    Gson gson = new Gson();
    AtomicFiles.write(
        file,
        stream -> {
          Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
          out.write("{\"format\": \"" + FORMAT + "\", \"version\": ");
          out.write(
              (horizon > 0 ? VERSION + ", \"horizon\": " + horizon : "1") + ", \"vectors\": [");
          String separator = "\n";
          for (int period = 0; period < periods.size(); period++) {
            for (AlphaVector vector : periods.get(period)) {
              out.write(separator + (horizon > 0 ? "{\"period\": " + period + ", " : "{"));
              out.write("\"action\": " + gson.toJson(model.actions().name(vector.action())));
              out.write(", \"values\": " + gson.toJson(vector.values()) + "}");
              separator = ",\n";
            }
          }
          out.write("\n]}\n");
          out.flush();
        });
  }

  /** Reads a policy for a model with these states and actions, and this horizon. */
  public static List<List<AlphaVector>> read(Path file, PomdpTables model, int horizon) {
    Map<Integer, List<AlphaVector>> vectors = new TreeMap<>();
    try (JsonReader in = new JsonReader(Files.newBufferedReader(file))) {
      in.beginObject();
      String format = "";
      int saved = 0;
      while (in.hasNext()) {
        switch (in.nextName()) {
          case "format" -> format = in.nextString();
          case "horizon" -> saved = in.nextInt();
          case "version" -> require(in.nextInt() <= VERSION, file, "it is from a newer Echelon");
          case "vectors" -> {
            for (in.beginArray(); in.hasNext(); ) {
              readVector(in, file, model, vectors);
            }
            in.endArray();
          }
          default -> require(false, file, "it is not a saved POMDP policy");
        }
      }
      in.endObject();
      require(format.equals(FORMAT) && !vectors.isEmpty(), file, "it is not a saved POMDP policy");
      String mismatch = saved == 0 ? "it is for an infinite horizon" : "it needs horizon=" + saved;
      require(saved == horizon, file, mismatch);
      List<Integer> periods = IntStream.range(0, Math.max(1, horizon)).boxed().toList();
      require(
          List.copyOf(vectors.keySet()).equals(periods),
          file,
          "its periods do not fit its horizon");
      return List.copyOf(vectors.values());
    } catch (FileSystemException e) {
      throw new BadInputException(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw new BadInputException(file + ": damaged, or not a saved POMDP policy", e);
    }
  }

  private static void readVector(
      JsonReader in, Path file, PomdpTables model, Map<Integer, List<AlphaVector>> periods)
      throws IOException {
    int action = -1;
    int period = 0;
    DoubleStream.Builder values = DoubleStream.builder();
    for (in.beginObject(); in.hasNext(); ) {
      String field = in.nextName();
      if (field.equals("period")) {
        period = in.nextInt();
      } else if (field.equals("action")) {
        String name = in.nextString();
        action =
            IntStream.range(0, model.actions().count())
                .filter(each -> model.actions().name(each).equals(name))
                .findFirst()
                .orElse(-1);
      } else {
        for (in.beginArray(); in.hasNext(); ) {
          values.add(in.nextDouble());
        }
        in.endArray();
      }
    }
    in.endObject();
    AlphaVector vector = new AlphaVector(action, values.build().toArray());
    require(
        action >= 0 && vector.values().length == model.states().count(),
        file,
        "it is a policy for a model with other states or actions");
    periods.computeIfAbsent(period, any -> new ArrayList<>()).add(vector);
  }

  private static void require(boolean condition, Path file, String problem) {
    if (!condition) {
      throw new BadInputException(file + ": cannot be used: " + problem);
    }
  }
}
