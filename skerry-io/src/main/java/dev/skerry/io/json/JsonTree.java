package dev.skerry.io.json;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Collects the output, without time histories, as maps, lists, text, flags and doubles. */
public final class JsonTree extends JsonOutput {
  private final List<Object> roots = new ArrayList<>();
  private final Deque<Consumer<Object>> open = new ArrayDeque<>();
  private String field = "";

  public JsonTree() {
    open.push(roots::add);
  }

  /** What was written, with NaN for null. */
  public Object root() {
    return roots.get(0);
  }

  @Override
  boolean takesHistories() {
    return false;
  }

  @Override
  void name(String name) {
    field = name;
  }

  @Override
  void startObject() {
    Map<String, Object> fields = new LinkedHashMap<>();
    open.element().accept(fields);
    open.push(value -> fields.put(field, value));
  }

  @Override
  void endObject() {
    open.pop();
  }

  @Override
  void startArray() {
    List<Object> items = new ArrayList<>();
    open.element().accept(items);
    open.push(items::add);
  }

  @Override
  void endArray() {
    open.pop();
  }

  @Override
  void finite(double number) {
    open.element().accept(number);
  }

  @Override
  void scalar(@Nullable Object value) {
    if (value == null) {
      finite(Double.NaN);
    } else if (value instanceof Number whole) {
      finite(whole.doubleValue());
    } else {
      open.element().accept(value);
    }
  }
}
