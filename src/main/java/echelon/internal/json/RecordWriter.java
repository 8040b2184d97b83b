package echelon.internal.json;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import echelon.internal.io.Names;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.lang3.ClassUtils;
import org.apache.commons.lang3.StringUtils;

/** Turns records into the JSON that {@link RecordReader} reads back, defaults spelled out. */
public final class RecordWriter {
  private RecordWriter() {}

  public static JsonObject of(Object record) {
    return addFields(new JsonObject(), record);
  }

  /** The record's fields, after a {@code version} field. */
  public static JsonObject versioned(int version, Object record) {
    JsonObject json = new JsonObject();
    json.addProperty("version", version);
    return addFields(json, record);
  }

  /** Appends the record's tag, if it has one, and its fields to {@code json}. */
  public static JsonObject addFields(JsonObject json, Object record) {
    Class<?> type = record.getClass();
    for (Class<?> parent : ClassUtils.getAllInterfaces(type)) {
      if (parent.isAnnotationPresent(Tagged.class)) {
        json.addProperty(
            parent.getAnnotation(Tagged.class).value(),
            type.getAnnotation(Tagged.As.class).value());
      }
    }
    for (RecordComponent component : type.getRecordComponents()) {
      try {
        var accessor = component.getAccessor();
        accessor.setAccessible(true);
        Object value = accessor.invoke(record);
        if (component.isAnnotationPresent(Inline.class)) {
          addFields(json, value);
        } else if (component.isAnnotationPresent(Spaced.class)) {
          json.addProperty(component.getName(), StringUtils.join((List<?>) value, ' '));
        } else if (component.isAnnotationPresent(OneOrMore.class)) {
          json.add(component.getName(), write(unwrapped(value)));
        } else {
          json.add(component.getName(), write(value));
        }
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return json;
  }

  /** As people would write it: without the fields that are null, false or empty. */
  public static JsonObject withoutDefaults(Object record) {
    JsonObject json = of(record);
    json.entrySet()
        .removeIf(
            field -> List.of("null", "false", "{}", "[]").contains(field.getValue().toString()));
    return json;
  }

  /** A list of one element is written as that element. */
  private static Object unwrapped(Object value) {
    return value instanceof List<?> list && list.size() == 1 ? list.get(0) : value;
  }

  /** Any value that a field may have. */
  public static JsonElement write(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.map(RecordWriter::write).orElse(JsonNull.INSTANCE);
    }
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(element -> array.add(write(element)));
      return array;
    }
    if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        object.add(entry.getKey().toString(), write(unwrapped(entry.getValue())));
      }
      return object;
    }
    if (value instanceof Node node) {
      return node.json();
    }
    if (value instanceof Enum<?> constant) {
      return new JsonPrimitive(Names.of(constant));
    }
    if (value instanceof Number number) {
      // JSON has no NaN or infinity.
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    }
    if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    if (value instanceof String text) {
      return new JsonPrimitive(text);
    }
    return of(value);
  }
}
