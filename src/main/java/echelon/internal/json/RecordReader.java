package echelon.internal.json;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import echelon.internal.io.Names;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;

/**
 * Builds records from JSON. Gson's own binding ignores unknown fields and zeroes missing ones; this
 * refuses both, checks each {@link Range}, and says where the mistake is.
 */
public final class RecordReader {
  private RecordReader() {}

  @SuppressWarnings("unchecked") // Class.cast refuses primitive types.
  public static <T> T read(Node node, Class<T> type) {
    return (T) value(node, type, null);
  }

  private static Object value(Node field, RecordComponent component) {
    Type type = component.getGenericType();
    Range range = component.getAnnotation(Range.class);
    if (component.isAnnotationPresent(OneOrMore.class) && !field.isList()) {
      Type inner = ((ParameterizedType) type).getActualTypeArguments()[0];
      return field.json().isJsonNull() ? List.of() : List.of(value(field, inner, range));
    }
    return component.isAnnotationPresent(Spaced.class) ? spaced(field) : value(field, type, range);
  }

  private static List<Integer> spaced(Node field) {
    List<String> words =
        List.of(StringUtils.splitPreserveAllTokens(read(field, String.class), ' '));
    if (!words.stream().allMatch(word -> word.length() < 7 && StringUtils.isNumeric(word))) {
      throw field.mustBe("whole numbers with spaces between");
    }
    return words.stream().map(Integer::valueOf).toList();
  }

  private static Object value(Node node, Type type, @Nullable Range range) {
    if (type instanceof ParameterizedType generic) {
      Type inner = generic.getActualTypeArguments()[0];
      if (generic.getRawType() == Optional.class) {
        return node.json().isJsonNull() ? Optional.empty() : Optional.of(value(node, inner, range));
      }
      if (generic.getRawType() == List.class) {
        return node.elements().stream().map(element -> value(element, inner, range)).toList();
      }
      if (generic.getRawType() == Map.class) {
        return texts(node);
      }
      return scalar(node, (Class<?>) generic.getRawType(), range);
    }
    Class<?> raw = (Class<?>) type;
    if (raw == Node.class) {
      return node;
    }
    if (raw.isRecord()) {
      return record(node, raw);
    }
    if (raw.isSealed() && raw.isAnnotationPresent(Tagged.class)) {
      return tagged(node, raw);
    }
    if (raw.isEnum()) {
      List<String> names =
          Arrays.stream(raw.getEnumConstants()).map(c -> Names.of((Enum<?>) c)).toList();
      return raw.getEnumConstants()[names.indexOf(node.asOneOf(names))];
    }
    return scalar(node, raw, range);
  }

  /** A {@code Map<String, List<String>>}, whose values may be written singly, and as numbers. */
  private static Map<String, List<String>> texts(Node node) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    for (Map.Entry<String, Node> field : node.fields().entrySet()) {
      Node given = field.getValue();
      Stream<Node> values = given.isList() ? given.elements().stream() : Stream.of(given);
      texts.put(
          field.getKey(),
          values
              .map(one -> primitive(one, any -> true, "text or a number").getAsString())
              .toList());
    }
    return Collections.unmodifiableMap(texts);
  }

  private static Object scalar(Node node, Class<?> type, @Nullable Range range) {
    if (type == String.class) {
      return primitive(node, JsonPrimitive::isString, "text").getAsString();
    }
    if (type == boolean.class || type == Boolean.class) {
      return primitive(node, JsonPrimitive::isBoolean, "true or false").getAsBoolean();
    }
    boolean real = type == double.class || type == Double.class;
    if (!real && !List.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
      throw node.error(
          node.path + " has the type " + type.getSimpleName() + ", which settings cannot have");
    }
    JsonPrimitive json = primitive(node, JsonPrimitive::isNumber, "a number");
    double number = json.getAsDouble();
    if (range != null && number < range.min()) {
      throw node.mustBe("at least " + plain(range.min()));
    }
    if (range != null && number > range.max()) {
      throw node.mustBe("at most " + plain(range.max()));
    }
    if (real) {
      return number;
    }
    try {
      BigDecimal exact = json.getAsBigDecimal();
      return type == long.class || type == Long.class
          ? (Object) exact.longValueExact()
          : (Object) exact.intValueExact();
    } catch (ArithmeticException | NumberFormatException e) {
      throw node.mustBe("a whole number");
    }
  }

  private static JsonPrimitive primitive(Node node, Predicate<JsonPrimitive> test, String what) {
    if (node.json() instanceof JsonPrimitive primitive && test.test(primitive)) {
      return primitive;
    }
    throw node.mustBe(what);
  }

  private static String plain(double bound) {
    return BigDecimal.valueOf(bound).stripTrailingZeros().toPlainString();
  }

  private static Object tagged(Node node, Class<?> type) {
    String field = type.getAnnotation(Tagged.class).value();
    List<Class<?>> options = records(type).toList();
    List<String> tags =
        options.stream().map(option -> option.getAnnotation(Tagged.As.class).value()).toList();
    int chosen = tags.indexOf(node.choice(field, tags));
    return record(node.without(field), options.get(chosen));
  }

  private static Stream<Class<?>> records(Class<?> type) {
    return type.isSealed()
        ? Arrays.stream(type.getPermittedSubclasses()).flatMap(RecordReader::records)
        : Stream.of(type);
  }

  private static Object record(Node node, Class<?> type) {
    RecordComponent[] components = type.getRecordComponents();
    // The fields of an inline tagged type depend on its tag, so that type checks them.
    if (Arrays.stream(components)
        .noneMatch(one -> one.isAnnotationPresent(Inline.class) && !one.getType().isRecord())) {
      refuseStrayFields(node, fields(type).toList());
    }
    Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      RecordComponent component = components[i];
      Node field =
          component.isAnnotationPresent(Inline.class)
              ? withoutOthers(node, component)
              : withDefault(node, component);
      values[i] = value(field, component);
    }
    try {
      Constructor<?> constructor =
          type.getDeclaredConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
      constructor.setAccessible(true);
      return constructor.newInstance(values);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof InvalidFieldException invalid) {
        Node field = node.child(invalid.field(), JsonNull.INSTANCE);
        throw field.error(field.path + " " + invalid.getMessage());
      }
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw node.error(String.valueOf(refusal.getMessage()));
      }
      throw new IllegalStateException(e);
    }
  }

  private static Stream<String> fields(Class<?> type) {
    return Arrays.stream(type.getRecordComponents())
        .flatMap(
            component ->
                component.isAnnotationPresent(Inline.class)
                    ? fields(component.getType())
                    : Stream.of(component.getName()));
  }

  private static Node withoutOthers(Node node, RecordComponent inline) {
    Node rest = node;
    for (RecordComponent other : inline.getDeclaringRecord().getRecordComponents()) {
      rest = other.getName().equals(inline.getName()) ? rest : rest.without(other.getName());
    }
    return rest;
  }

  private static void refuseStrayFields(Node node, List<String> known) {
    Set<String> seen = new HashSet<>();
    for (String name : node.object().keySet()) {
      Node field = node.child(name, JsonNull.INSTANCE);
      Optional<String> match = Names.match(name, known);
      if (match.isEmpty()) {
        throw field.error(
            "unknown field " + Names.quote(name) + node.within() + "; " + Names.hint(name, known));
      }
      if (!seen.add(match.get())) {
        throw field.error(Names.quote(match.get()) + " is given twice");
      }
    }
  }

  /** The component's field. A default that is an object fills in what the field leaves out. */
  private static Node withDefault(Node parent, RecordComponent component) {
    String name = component.getName();
    Optional<Node> given = parent.field(name);
    Default fallback = component.getAnnotation(Default.class);
    if (fallback == null) {
      return given.orElseThrow(
          () -> parent.error("missing field \"" + name + "\"" + parent.within()));
    }
    JsonElement json = JsonParser.parseString(fallback.value());
    return given
        .map(field -> json instanceof JsonObject defaults ? field.over(defaults) : field)
        .orElseGet(() -> parent.child(name, json));
  }
}
