package dev.skerry.io.json;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Streams the output as text. */
public final class JsonText extends JsonOutput {
  private final JsonGenerator generator;

  public JsonText(JsonGenerator generator) {
    this.generator = generator;
  }

  @Override
  boolean takesHistories() {
    return true;
  }

  @Override
  void name(String name) throws IOException {
    generator.writeFieldName(name);
  }

  @Override
  void startObject() throws IOException {
    generator.writeStartObject();
  }

  @Override
  void endObject() throws IOException {
    generator.writeEndObject();
  }

  @Override
  void startArray() throws IOException {
    generator.writeStartArray();
  }

  @Override
  void endArray() throws IOException {
    generator.writeEndArray();
  }

  @Override
  void finite(double number) throws IOException {
    generator.writeNumber(number);
  }

  @Override
  void scalar(@Nullable Object value) throws IOException {
    generator.writeObject(value);
  }
}
