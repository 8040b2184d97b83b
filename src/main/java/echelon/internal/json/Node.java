package echelon.internal.json;

import com.google.gson.FormattingStyle;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import echelon.core.BadInputException;
import echelon.internal.io.Names;
import echelon.internal.io.TextFiles;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A JSON value that knows where it came from, so that an error can point there. */
public final class Node {
  private static final Gson PRETTY =
      new GsonBuilder().setPrettyPrinting().serializeNulls().disableHtmlEscaping().create();

  private static final FormattingStyle ONE_LINE =
      FormattingStyle.COMPACT.withSpaceAfterSeparators(true);

  private static final int MAX_STORED_MEGABYTES = 1024;

  private final JsonElement json;
  final String path;
  private final Map<String, Place> places;

  private Node(JsonElement json, String path, Map<String, Place> places) {
    this.json = json;
    this.path = path;
    this.places = places;
  }

  /** Reads a file that holds one JSON object. */
  public static Node read(Path file) {
    return parse(file.toString(), TextFiles.read(file));
  }

  /** The same for a file that Echelon wrote, which may hold the sales of a whole catalogue. */
  public static Node readStored(Path file) {
    return parse(file.toString(), TextFiles.read(file, MAX_STORED_MEGABYTES));
  }

  /** Parses one JSON object; messages call it {@code name}. */
  public static Node parse(String name, String text) {
    Map<String, Place> places = new HashMap<>();
    Node root = new Node(JsonText.parse(name, text, places), "", places);
    if (!root.json.isJsonObject()) {
      throw root.error("expected a JSON object: { ... }");
    }
    return root;
  }

  /** Indented JSON that ends in a line break. */
  public static String print(JsonElement json) {
    return PRETTY.toJson(json) + "\n";
  }

  /** A copy with one field changed. */
  public Node with(Change change) {
    String assignment = change.assignment();
    Place place = new Place(change.source() + " " + Names.shorten(assignment), change.typed());
    int equals = assignment.indexOf('=');
    if (equals < 1 || assignment.substring(equals + 1).isBlank()) {
      throw new BadInputException(place.text() + ": expected path=value");
    }
    JsonElement copy = json.deepCopy();
    JsonElement parent = copy;
    String changed = path;
    Map<String, Place> newPlaces = new HashMap<>(places);
    String[] names = assignment.substring(0, equals).strip().split("\\.", -1);
    for (int i = 0; i < names.length; i++) {
      boolean last = i == names.length - 1;
      String name = names[i];
      if (parent instanceof JsonObject object) {
        name = Names.match(name, object.keySet()).orElse(name);
        if (last || !object.has(name)) {
          object.add(name, last ? literal(assignment.substring(equals + 1)) : new JsonObject());
        }
        parent = object.get(name);
      } else if (parent instanceof JsonArray array && indexIn(array, name) >= 0) {
        int index = indexIn(array, name);
        if (last) {
          array.set(index, literal(assignment.substring(equals + 1)));
        }
        parent = array.get(index);
        name = String.valueOf(index);
      } else {
        throw new BadInputException(
            place.text() + ": " + changed + " has no part " + Names.quote(name));
      }
      changed = join(changed, name);
      newPlaces.putIfAbsent(changed, place);
    }
    String inside = changed + ".";
    newPlaces.keySet().removeIf(key -> key.startsWith(inside));
    newPlaces.put(changed, place);
    return new Node(copy, path, newPlaces);
  }

  public Node with(List<Change> changes) {
    Node node = this;
    for (Change change : changes) {
      node = node.with(change);
    }
    return node;
  }

  /** The element of this number, or with this {@code name} field; -1 if there is none. */
  private static int indexIn(JsonArray array, String name) {
    for (int i = 0; i < array.size(); i++) {
      boolean named =
          array.get(i) instanceof JsonObject element
              && element.get("name") instanceof JsonPrimitive own
              && own.getAsString().equalsIgnoreCase(name);
      if (named || name.matches("0*" + i)) {
        return i;
      }
    }
    return -1;
  }

  /** The outermost objects that pass the test, in order. */
  public List<Node> find(Predicate<Node> test) {
    if (isObject() && test.test(this)) {
      return List.of(this);
    }
    Collection<Node> parts = isObject() ? fields().values() : isList() ? elements() : List.of();
    return parts.stream().flatMap(part -> part.find(test).stream()).toList();
  }

  /** A copy in which each object that {@link #find} gives is replaced by another object. */
  public Node rewritten(Predicate<Node> test, Function<Node, JsonElement> replacement) {
    Node copy = new Node(json.deepCopy(), path, places);
    for (Node found : copy.find(test)) {
      JsonObject other = replacement.apply(found).getAsJsonObject().deepCopy();
      found.object().asMap().clear();
      other.asMap().forEach(found.object()::add);
    }
    return copy;
  }

  /** The dotted path from the root of its file. */
  public String path() {
    return path;
  }

  /** An object as people write them: a line for each field, and for each object in a list. */
  public String readable() {
    Gson line = PRETTY.newBuilder().setFormattingStyle(ONE_LINE).create();
    StringJoiner text = new StringJoiner(",\n  ", "{\n  ", "\n}\n");
    for (Map.Entry<String, Node> entry : fields().entrySet()) {
      Node field = entry.getValue();
      String value = line.toJson(field.json);
      if (field.isList() && field.elements().stream().anyMatch(Node::isObject)) {
        Stream<String> lines = field.elements().stream().map(element -> line.toJson(element.json));
        value = lines.collect(Collectors.joining(",\n    ", "[\n    ", "\n  ]"));
      }
      text.add(line.toJson(entry.getKey()) + ": " + value);
    }
    return text.toString();
  }

  /** A value as typed on the command line: JSON, or else text. */
  public static JsonElement literal(String text) {
    try {
      return JsonText.parse("", text, new HashMap<>());
    } catch (BadInputException notJson) {
      // People type .5 for 0.5.
      return text.matches("-?\\.[0-9]{1,30}")
          ? new JsonPrimitive(new BigDecimal(text))
          : new JsonPrimitive(text);
    }
  }

  /** A value from text as {@link #literal} takes it; messages say that it is from {@code place}. */
  public static Node of(String text, String place) {
    return of(literal(text), place);
  }

  public static Node of(JsonElement json, String place) {
    return new Node(json, "", Map.of("", new Place(place, false)));
  }

  /** A copy without the named field. */
  public Node without(String name) {
    JsonObject copy = object().deepCopy();
    Names.match(name, copy.keySet()).ifPresent(copy::remove);
    return new Node(copy, path, places);
  }

  /** A copy whose missing fields are filled in from the {@code defaults}. */
  Node over(JsonObject defaults) {
    JsonObject copy = object().deepCopy();
    for (String name : defaults.keySet()) {
      if (field(name).isEmpty()) {
        copy.add(name, defaults.get(name));
      }
    }
    return new Node(copy, path, places);
  }

  /** A copy in which another object's fields replace its own, at any depth. */
  public Node overlaid(Node changes) {
    JsonObject copy = object().deepCopy();
    Map<String, Place> newPlaces = new HashMap<>(places);
    overlay(copy, path, changes, newPlaces);
    return new Node(copy, path, newPlaces);
  }

  private static void overlay(JsonObject into, String at, Node changes, Map<String, Place> places) {
    for (String key : changes.object().keySet()) {
      String name = Names.match(key, into.keySet()).orElse(key);
      Node change = changes.child(key, changes.object().get(key));
      if (into.get(name) instanceof JsonObject inner && change.json.isJsonObject()) {
        overlay(inner, join(at, name), change, places);
      } else {
        into.add(name, change.json);
        places.keySet().removeIf(place -> place.startsWith(join(at, name) + "."));
        places.put(join(at, name), change.origin());
      }
    }
  }

  /** An object's fields, in order. */
  public Map<String, Node> fields() {
    Map<String, Node> fields = new LinkedHashMap<>();
    object().asMap().forEach((name, value) -> fields.put(name, child(name, value)));
    return fields;
  }

  /** The named field, whatever its letter case. */
  public Optional<Node> field(String name) {
    return Names.match(name, object().keySet()).map(key -> child(key, object().get(key)));
  }

  /** Checks the optional {@code version} field of a stored format, and leaves it out. */
  public Node upToVersion(int newest) {
    Node field = field("version").orElseGet(() -> child("version", new JsonPrimitive(1)));
    int version = RecordReader.read(field, int.class);
    if (version < 1) {
      throw field.error("version must be 1 or more");
    }
    if (version > newest) {
      throw field.error(
          "format version %s is from a newer Echelon; this one reads up to version %s"
              .formatted(version, newest));
    }
    return without("version");
  }

  /** Which of the {@code known} words the named field holds. */
  public String choice(String name, Collection<String> known) {
    String complaint = "missing field \"" + name + "\"" + within() + "; choose from ";
    return field(name)
        .orElseThrow(() -> error(complaint + String.join(", ", known)))
        .asOneOf(known);
  }

  /** A string's content, or any other value's JSON. */
  public String text() {
    return json instanceof JsonPrimitive primitive ? primitive.getAsString() : json.toString();
  }

  public boolean isObject() {
    return json.isJsonObject();
  }

  public boolean isList() {
    return json.isJsonArray();
  }

  public List<Node> elements() {
    if (!(json instanceof JsonArray array)) {
      throw mustBe("a list");
    }
    return IntStream.range(0, array.size())
        .mapToObj(i -> child(String.valueOf(i), array.get(i)))
        .toList();
  }

  /** Which of the {@code known} words this is. */
  public String asOneOf(Collection<String> known) {
    String typed = RecordReader.read(this, String.class);
    return Names.match(typed, known).orElseThrow(() -> error(Names.unknown(path, typed, known)));
  }

  /** An error that starts with this value's file and line. */
  public BadInputException error(String message) {
    return new BadInputException(place() + ": " + message);
  }

  /** The file and line, or the option, that this value came from. */
  public String place() {
    return origin().text();
  }

  /** See {@link Change#typed}. */
  public boolean isTyped() {
    return origin().typed();
  }

  private Place origin() {
    String at = path;
    while (!at.isEmpty() && !places.containsKey(at)) {
      at = at.substring(0, Math.max(0, at.lastIndexOf('.')));
    }
    return Objects.requireNonNull(places.get(at));
  }

  /** The value as compact JSON. */
  @Override
  public String toString() {
    return json.toString();
  }

  BadInputException mustBe(String expected) {
    return error(path + " must be " + expected + ", not " + Names.shorten(json.toString()));
  }

  JsonObject object() {
    if (json instanceof JsonObject object) {
      return object;
    }
    throw mustBe("an object");
  }

  Node child(String name, JsonElement value) {
    return new Node(value, join(path, name), places);
  }

  public JsonElement json() {
    return json;
  }

  String within() {
    return path.isEmpty() ? "" : " in " + path;
  }

  static String join(String path, String name) {
    return path.isEmpty() ? name : path + "." + name;
  }
}
