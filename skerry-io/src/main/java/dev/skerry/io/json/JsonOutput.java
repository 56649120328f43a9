package dev.skerry.io.json;

import dev.skerry.io.internal.Names;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes plain values in the shapes of strict JSON: NaN becomes null, and an infinity a string. */
public abstract class JsonOutput {
  /** Writes one value. */
  @FunctionalInterface
  public interface Part<T> {
    void write(T value) throws IOException;
  }

  /** Whether the time histories along curves are wanted; they are most of a result. */
  abstract boolean takesHistories();

  abstract void name(String name) throws IOException;

  abstract void startObject() throws IOException;

  abstract void endObject() throws IOException;

  abstract void startArray() throws IOException;

  abstract void endArray() throws IOException;

  abstract void finite(double number) throws IOException;

  /** Text, a flag, a whole number or null. */
  abstract void scalar(@Nullable Object value) throws IOException;

  public final void field(String name, @Nullable Object value) throws IOException {
    name(name);
    value(value);
  }

  /** A field that holds an object, whose own fields {@code fields} writes; or null. */
  public final <T> void object(String name, @Nullable T value, Part<T> fields) throws IOException {
    name(name);
    if (value == null) {
      scalar(null);
    } else {
      object(value, fields);
    }
  }

  public final <T> void object(T value, Part<T> fields) throws IOException {
    startObject();
    fields.write(value);
    endObject();
  }

  public final <T> void objects(String name, List<T> values, Part<T> fields) throws IOException {
    array(name, values, value -> object(value, fields));
  }

  public final <T> void array(String name, List<T> values, Part<T> element) throws IOException {
    name(name);
    startArray();
    for (T value : values) {
      element.write(value);
    }
    endArray();
  }

  public final void value(@Nullable Object value) throws IOException {
    if (value instanceof Double number) {
      number(number);
    } else if (value instanceof double[] numbers) {
      startArray();
      for (double number : numbers) {
        number(number);
      }
      endArray();
    } else if (value instanceof List<?> list) {
      startArray();
      for (Object element : list) {
        value(element);
      }
      endArray();
    } else if (value instanceof Map<?, ?> map) {
      startObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        field(String.valueOf(entry.getKey()), entry.getValue());
      }
      endObject();
    } else {
      scalar(value instanceof Enum<?> constant ? Names.of(constant) : value);
    }
  }

  private void number(double number) throws IOException {
    if (Double.isFinite(number)) {
      finite(number);
    } else {
      scalar(Double.isNaN(number) ? null : Double.toString(number));
    }
  }
}
