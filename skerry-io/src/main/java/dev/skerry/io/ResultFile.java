package dev.skerry.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.skerry.InvalidStudyException;
import dev.skerry.io.json.JsonInput;
import dev.skerry.io.json.JsonOutput;
import dev.skerry.io.json.JsonText;
import dev.skerry.text.TextFile;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads and writes {@code result.json}. */
public final class ResultFile {
  /** The file's name in an output folder. */
  public static final String NAME = "result.json";

  /** The newest format that this version knows, of results and of study files. */
  static final int FORMAT = 1;

  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
          .build();

  private ResultFile() {}

  /** Writes UTF-8, and leaves the stream open. */
  public static void write(StoredResult stored, OutputStream stream) throws IOException {
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    try (JsonGenerator generator = JSON.createGenerator(stream)) {
      generator.setPrettyPrinter(
          new DefaultPrettyPrinter(separators)
              .withObjectIndenter(new DefaultIndenter(" ", "\n"))
              .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance));
      JsonOutput out = new JsonText(generator);
      out.object(stored, new ResultWriter(out)::write);
      generator.writeRaw('\n');
    }
  }

  /**
   * Reads a stored result.
   *
   * @param path the file, or the output folder that holds it
   * @throws InvalidStudyException if it cannot be read, is damaged or has a newer format
   */
  public static StoredResult read(Path path) {
    Path file = Files.isDirectory(path) ? path.resolve(NAME) : path;
    try (InputStream stream = Files.newInputStream(file);
        JsonParser parser = JSON.createParser(stream)) {
      JsonInput root = JsonInput.parse(parser);
      int format = root.get("format").integer();
      if (format != FORMAT) {
        throw FileFaults.of(file, FileFaults.unknownFormat(format));
      }
      return ResultReader.read(root);
    } catch (JsonInput.Mismatch e) {
      throw FileFaults.of(file, "this is not a Skerry result: " + e.getMessage());
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation() == null ? JsonLocation.NA : e.getLocation();
      throw FileFaults.at(
          file,
          place.getLineNr(),
          place.getColumnNr(),
          "this is not a whole result.json; give the file or the folder that a run wrote");
    } catch (IOException e) {
      throw FileFaults.of(file, TextFile.cause(e));
    }
  }
}
