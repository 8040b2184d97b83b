package echelon.internal.json;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import echelon.core.BadInputException;
import echelon.internal.io.Names;
import java.io.EOFException;
import java.io.IOException;
import java.io.StringReader;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses JSON with comments, and remembers the line of every field for error messages. */
final class JsonText {
  private static final int MAX_DEPTH = 32;
  private static final Pattern LINE = Pattern.compile(" at line (\\d+) column ");

  private static final TypeAdapter<JsonElement> SCALARS = new Gson().getAdapter(JsonElement.class);

  private final String file;
  private final JsonReader reader;
  private final Map<String, Place> places;

  private JsonText(String file, String text, Map<String, Place> places) {
    this.file = file;
    this.places = places;
    reader = new JsonReader(new StringReader(blankComments(text)));
    reader.setStrictness(Strictness.STRICT);
  }

  /** Parses {@code text}, and fills {@code places} with "file:line" for each dotted path. */
  static JsonElement parse(String file, String text, Map<String, Place> places) {
    if (text.isBlank()) {
      throw new BadInputException(file + ": the file is empty");
    }
    return new JsonText(file, text, places).document();
  }

  private JsonElement document() {
    try {
      JsonElement root = value("", 0);
      if (reader.peek() != JsonToken.END_DOCUMENT) {
        throw new BadInputException(place() + ": text follows the closing brace");
      }
      return root;
    } catch (EOFException e) {
      throw new BadInputException(place() + ": the JSON ends early; is the file cut short?", e);
    } catch (IOException e) {
      throw new BadInputException(
          place() + ": not valid JSON; look for a missing or extra comma, quote or bracket", e);
    }
  }

  private JsonElement value(String path, int depth) throws IOException {
    if (depth > MAX_DEPTH) {
      throw new BadInputException(place() + ": nested deeper than the limit of " + MAX_DEPTH);
    }
    JsonToken token = reader.peek();
    places.put(path, new Place(place(), false));
    return switch (token) {
      case BEGIN_OBJECT -> object(path, depth);
      case BEGIN_ARRAY -> array(path, depth);
      default -> SCALARS.read(reader);
    };
  }

  private JsonObject object(String path, int depth) throws IOException {
    JsonObject object = new JsonObject();
    reader.beginObject();
    while (reader.hasNext()) {
      String name = reader.nextName();
      if (object.has(name)) {
        throw new BadInputException(place() + ": " + Names.quote(name) + " is given twice");
      }
      object.add(name, value(Node.join(path, name), depth + 1));
    }
    reader.endObject();
    return object;
  }

  private JsonArray array(String path, int depth) throws IOException {
    JsonArray array = new JsonArray();
    reader.beginArray();
    while (reader.hasNext()) {
      array.add(value(Node.join(path, String.valueOf(array.size())), depth + 1));
    }
    reader.endArray();
    return array;
  }

  /** Gson tells its line number only through {@code toString}. */
  private String place() {
    Matcher line = LINE.matcher(reader.toString());
    return line.find() ? file + ":" + line.group(1) : file;
  }

  /** Gson's lenient mode skips comments too, but it also turns {@code [1,,2]} into data. */
  private static String blankComments(String text) {
    char[] chars = text.toCharArray();
    boolean quoted = false;
    int at = 0;
    while (at < chars.length) {
      int end = quoted ? at : commentEnd(text, at);
      if (end == at) {
        quoted ^= chars[at] == '"';
        at += quoted && chars[at] == '\\' ? 2 : 1;
      }
      for (; at < end; at++) {
        chars[at] = chars[at] == '\n' ? '\n' : ' ';
      }
    }
    return new String(chars);
  }

  /** The end of the comment that starts at {@code at}, or {@code at} if none does. */
  private static int commentEnd(String text, int at) {
    String closer = text.startsWith("//", at) ? "\n" : text.startsWith("/*", at) ? "*/" : "";
    if (closer.isEmpty()) {
      return at;
    }
    int end = text.indexOf(closer, at + 2);
    return end < 0 ? text.length() : end + closer.length();
  }
}
