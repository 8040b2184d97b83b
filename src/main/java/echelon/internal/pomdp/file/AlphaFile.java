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
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A POMDP policy on disk: JSON with one alpha vector a line, streamed as it can be large. */
public final class AlphaFile {
  private static final String FORMAT = "echelon-alpha-vectors";
  private static final int VERSION = 1;

  private AlphaFile() {}

  /** The values are rewards, also where the model states costs. */
  public static void write(Path file, PomdpTables model, List<AlphaVector> vectors) {
    Gson gson = new Gson();
    AtomicFiles.write(
        file,
        stream -> {
          Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
          out.write(
              "{\"format\": \"" + FORMAT + "\", \"version\": " + VERSION + ", \"vectors\": [");
          String separator = "\n";
          for (AlphaVector vector : vectors) {
            String action = gson.toJson(model.actions().name(vector.action()));
            out.write(separator + "{\"action\": " + action + ", \"values\": ");
            out.write(gson.toJson(vector.values()) + "}");
            separator = ",\n";
          }
          out.write("\n]}\n");
          out.flush();
        });
  }

  /** Reads a policy for a model with these states and actions. */
  public static List<AlphaVector> read(Path file, PomdpTables model) {
    List<AlphaVector> vectors = new ArrayList<>();
    try (JsonReader in = new JsonReader(Files.newBufferedReader(file))) {
      in.beginObject();
      String format = "";
      while (in.hasNext()) {
        switch (in.nextName()) {
          case "format" -> format = in.nextString();
          case "version" -> require(in.nextInt() == VERSION, file, "it is from a newer Echelon");
          case "vectors" -> {
            for (in.beginArray(); in.hasNext(); ) {
              vectors.add(readVector(in, file, model));
            }
            in.endArray();
          }
          default -> require(false, file, "it is not a saved POMDP policy");
        }
      }
      in.endObject();
      require(format.equals(FORMAT) && !vectors.isEmpty(), file, "it is not a saved POMDP policy");
      return vectors;
    } catch (FileSystemException e) {
      throw new BadInputException(file + ": cannot be read: " + AtomicFiles.reason(e), e);
    } catch (IOException | IllegalStateException | NumberFormatException e) {
      throw new BadInputException(file + ": damaged, or not a saved POMDP policy", e);
    }
  }

  private static AlphaVector readVector(JsonReader in, Path file, PomdpTables model)
      throws IOException {
    int action = -1;
    DoubleStream.Builder values = DoubleStream.builder();
    for (in.beginObject(); in.hasNext(); ) {
      if (in.nextName().equals("action")) {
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
    return vector;
  }

  private static void require(boolean condition, Path file, String problem) {
    if (!condition) {
      throw new BadInputException(file + ": cannot be used: " + problem);
    }
  }
}
