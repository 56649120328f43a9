package dev.skerry.text;

import dev.skerry.InvalidStudyException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A text file that is read line by line, as often as needed, and need not fit into memory. */
public final class LongText implements AutoCloseable {
  /** A file up to this size is held whole, with every check of its encoding. */
  private static final int WHOLE_IN_MEGABYTES = 16;

  private static final int LONGEST_LINE = 4_000_000;

  private final Path file;
  private final @Nullable String whole;
  private final List<InputStream> opened = new ArrayList<>();

  /**
   * Opens a file; see {@link TextFile}.
   *
   * @throws InvalidStudyException if it cannot be read, is over the limit or is not text
   */
  public LongText(Path file, int limitInMegabytes) {
    this.file = file;
    long size = file.toFile().length();
    boolean streamed = size > WHOLE_IN_MEGABYTES << 20 && size <= (long) limitInMegabytes << 20;
    whole = streamed ? null : TextFile.read(file, limitInMegabytes);
  }

  /** The file. */
  public Path file() {
    return file;
  }

  /** Starts at the first line. */
  public Lines lines() {
    if (whole != null) {
      return new Lines(new StringReader(whole));
    }
    try (InputStream head = Files.newInputStream(file)) {
      Charset charset = TextFile.charset(head.readNBytes(TextFile.SNIFFED_BYTES));
      InputStream stream = Files.newInputStream(file);
      opened.add(stream);
      return new Lines(new InputStreamReader(stream, charset));
    } catch (IOException e) {
      throw TextFile.fault(file, TextFile.cause(e));
    }
  }

  @Override
  public void close() {
    try {
      for (InputStream stream : opened) {
        stream.close();
      }
    } catch (IOException e) {
      throw TextFile.fault(file, TextFile.cause(e));
    }
  }

  /** One pass through the text. */
  public final class Lines {
    private final Reader reader;
    private final char[] buffer = new char[8192];
    private final StringBuilder line = new StringBuilder();
    private int at;
    private int end;
    private int number;
    private boolean afterReturn;
    private boolean unfinished;

    private Lines(Reader reader) {
      this.reader = reader;
    }

    /** The next line without its end; null after the last. */
    public @Nullable String next() {
      line.setLength(0);
      while (at < end || refill()) {
        char c = buffer[at++];
        boolean secondHalf = afterReturn && c == '\n';
        afterReturn = c == '\r';
        if (c == '\0') {
          throw TextFile.fault(file, "this is not a text file");
        } else if ((c == '\n' && !secondHalf) || c == '\r') {
          number++;
          return line.toString();
        } else if (!secondHalf && c != '\uFEFF') {
          line.append(c);
        }
      }
      if (line.isEmpty()) {
        return null;
      }
      number++;
      unfinished = true;
      return line.toString();
    }

    /** The number of the line that was read last, from 1. */
    public int number() {
      return number;
    }

    /** Whether the file has stopped within a line, as one that is truncated does. */
    public boolean unfinished() {
      return unfinished;
    }

    /** A fault in the line that was read last. */
    public InvalidStudyException fault(String reason) {
      return new InvalidStudyException("", file.toString(), number, 0, reason, null);
    }

    private boolean refill() {
      if (line.length() > LONGEST_LINE) {
        number++;
        throw fault("this line is over the limit of " + LONGEST_LINE + " characters");
      }
      try {
        end = reader.read(buffer);
      } catch (IOException e) {
        throw TextFile.fault(file, TextFile.cause(e));
      }
      at = 0;
      return end > 0;
    }
  }
}
