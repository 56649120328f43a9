package dev.skerry.io.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.skerry.io.internal.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that names its field when it is not of the expected type. */
public final class JsonInput {
  /** A value is missing or of the wrong type. */
  public static final class Mismatch extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Mismatch(String message) {
      super(message);
    }
  }

  private final String name;
  private final @Nullable Object value;

  private JsonInput(String name, @Nullable Object value) {
    this.name = name;
    this.value = value;
  }

  public static JsonInput parse(JsonParser parser) throws IOException {
    return new JsonInput("", read(parser, parser.nextToken()));
  }

  private static @Nullable Object read(JsonParser parser, @Nullable JsonToken token)
      throws IOException {
    if (token == JsonToken.START_OBJECT) {
      Map<String, @Nullable Object> fields = new LinkedHashMap<>();
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        fields.put(key, read(parser, parser.nextToken()));
      }
      return fields;
    }
    if (token == JsonToken.START_ARRAY) {
      List<@Nullable Object> elements = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        elements.add(read(parser, parser.currentToken()));
      }
      return elements;
    }
    if (token == null || token == JsonToken.VALUE_NULL) {
      return null;
    }
    if (token.isNumeric()) {
      return parser.getDoubleValue();
    }
    return token.isBoolean() ? (Object) parser.getBooleanValue() : parser.getText();
  }

  public boolean isNull() {
    return value == null;
  }

  /** A field of this object; a missing one is null. */
  public JsonInput get(String key) {
    return new JsonInput(key, as(Map.class, "an object").get(key));
  }

  public JsonInput get(int index) {
    List<?> list = as(List.class, "a list");
    if (index < 0 || index >= list.size()) {
      throw new Mismatch("\"" + name + "\" is too short");
    }
    return new JsonInput(name, list.get(index));
  }

  public int size() {
    return as(List.class, "a list").size();
  }

  public double number() {
    if (value == null) {
      return Double.NaN;
    }
    if (value.equals("Infinity") || value.equals("-Infinity")) {
      return Double.parseDouble(text());
    }
    return as(Double.class, "a number");
  }

  public int integer() {
    return as(Double.class, "a number").intValue();
  }

  public boolean flag() {
    return as(Boolean.class, "true or false");
  }

  public String text() {
    return as(String.class, "text");
  }

  public <E extends Enum<E>> E constant(Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (Names.of(constant).equals(text())) {
        return constant;
      }
    }
    throw new Mismatch("\"" + name + "\" has the unknown value \"" + text() + "\"");
  }

  public <T> @Nullable T optional(Function<JsonInput, T> reader) {
    return value == null ? null : reader.apply(this);
  }

  /** For a field that earlier releases did not write. */
  public <T> T or(T absent, Function<JsonInput, T> reader) {
    return value == null ? absent : reader.apply(this);
  }

  public <T> List<T> list(Function<JsonInput, T> reader) {
    List<T> list = new ArrayList<>();
    for (int i = 0, size = size(); i < size; i++) {
      list.add(reader.apply(get(i)));
    }
    return Collections.unmodifiableList(list);
  }

  public <T> Map<String, T> map(Function<JsonInput, T> reader) {
    Map<String, T> map = new LinkedHashMap<>();
    for (Object key : as(Map.class, "an object").keySet()) {
      map.put(key.toString(), reader.apply(get(key.toString())));
    }
    return Collections.unmodifiableMap(map);
  }

  private <T> T as(Class<T> type, String expected) {
    if (!type.isInstance(value)) {
      String subject = name.isEmpty() ? "the content" : "\"" + name + "\"";
      throw new Mismatch(subject + (value == null ? " is missing" : " is not " + expected));
    }
    return type.cast(value);
  }
}
