package dev.skerry.io.table;

import dev.skerry.InvalidStudyException;
import dev.skerry.text.LongText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/** Splits lines into cells at one separator, and leaves out the rows that are empty. */
final class Rows implements Iterator<Row> {
  private static final int MOST_CELLS = 200_000;
  private static final int MOST_LINES_IN_A_ROW = 50;
  private static final int LONGEST_OPEN_ROW = 100_000;

  /** Excel's hint at the separator. */
  static final Pattern HINT = Pattern.compile("\"?sep=(.)\"?[,;\t]*");

  /** A fixed space where it groups thousands. */
  private static final Pattern GROUPING =
      Pattern.compile("(?<=(?<![\\d.,eE])\\d{1,3})[\u00a0\u202f\u2009](?=\\d{3}(?!\\d))");

  private final LongText.Lines lines;
  private final char separator;
  private @Nullable Row next;

  Rows(LongText text, char separator) {
    lines = text.lines();
    this.separator = separator;
  }

  @Override
  public boolean hasNext() {
    while (next == null) {
      String line = lines.next();
      if (line == null) {
        return false;
      }
      List<String> cells = line.indexOf('"') < 0 ? plain(line) : quoted(line);
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (!cells.isEmpty() && !(lines.number() == 1 && HINT.matcher(line).matches())) {
        next = new Row(lines.number(), cells, lines.unfinished());
      }
    }
    return true;
  }

  @Override
  public Row next() {
    Row row = hasNext() ? next : null;
    if (row == null) {
      throw new NoSuchElementException();
    }
    next = null;
    return row;
  }

  private List<String> plain(String given) {
    String line = separator == ' ' ? spaced(given) : given;
    List<String> cells = new ArrayList<>();
    for (int start = 0, end; start <= line.length(); start = end + 1) {
      end = line.indexOf(separator, start);
      end = end < 0 ? line.length() : end;
      if (end > start || separator != ' ') {
        add(line.substring(start, end), cells);
      }
    }
    return cells;
  }

  /** A quoted cell may go on over several lines. */
  private List<String> quoted(String first) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != ' ' && separator != '\t')
            .setTrailingData(true)
            .get();
    InvalidStudyException unclosed = lines.fault("a quotation mark is never closed");
    String text = separator == ' ' ? spaced(first) : first;
    for (int count = 0; count < MOST_LINES_IN_A_ROW; count++) {
      try (CSVParser parser = CSVParser.parse(text, format)) {
        List<String> cells = new ArrayList<>();
        for (String cell : parser.iterator().next()) {
          if (separator != ' ' || !cell.isEmpty()) {
            add(cell, cells);
          }
        }
        return cells;
      } catch (IOException | UncheckedIOException open) {
        if (first.startsWith("#") || first.startsWith("%")) {
          return plain(first);
        }
        String more = lines.next();
        if (more == null || text.length() > LONGEST_OPEN_ROW) {
          break;
        }
        text += "\n" + more;
      }
    }
    throw unclosed;
  }

  private void add(String cell, List<String> cells) {
    if (cells.size() == MOST_CELLS) {
      throw lines.fault("this row is over the limit of " + MOST_CELLS + " cells");
    }
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (start < end && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    cells.add(cell.substring(start, end));
  }

  /** With a plain space for every blank that separates. */
  private static String spaced(String given) {
    String line = given.replace('\t', ' ');
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) > 127) {
        return GROUPING.matcher(line).replaceAll("_").replaceAll("\\h", " ");
      }
    }
    return line;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c > 127 && (Character.isSpaceChar(c) || c == '\u200b'));
  }
}
