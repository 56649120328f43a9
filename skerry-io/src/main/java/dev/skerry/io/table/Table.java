package dev.skerry.io.table;

import dev.skerry.InvalidStudyException;
import dev.skerry.text.LongText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The rows of a text table, whatever separates its cells. They are read as they are needed, so a
 * table may be larger than the memory. {@link Numbers} reads the cells; {@link Columns} does both
 * for a table whose columns are known by their headings.
 */
public final class Table {
  /** The rows from which the separator and the headings are told. */
  public static final int SAMPLED_ROWS = 120;

  private static final int SAMPLED_CELLS = 20_000;

  /** Two numbers in one cell: the sign of a wrong separator. */
  private static final Pattern UNSPLIT =
      Pattern.compile("[\\d%.]\"?[;,|\\h][;,|\\h]{0,40}+[\"(]?[-+−]?\\.?\\d|\\d[;|\t]");

  private final LongText text;
  private final Dialect dialect;
  private final char separator;
  private final List<Row> sample;

  private Table(LongText text, Dialect dialect, char separator) {
    this.text = text;
    this.dialect = dialect;
    this.separator = separator;
    sample = new ArrayList<>();
    Rows rows = new Rows(text, separator);
    try {
      for (int cells = 0;
          sample.size() < SAMPLED_ROWS && (cells < SAMPLED_CELLS || sample.size() < 3);
          cells += sample.get(sample.size() - 1).width()) {
        if (!rows.hasNext()) {
          break;
        }
        sample.add(rows.next());
      }
    } catch (InvalidStudyException malformed) {
      // Either another separator does better, or the fault is met again when the rows are read.
      return;
    }
  }

  /**
   * Takes the separator that suits the caller best, and among equals that which gives the most
   * numbers.
   *
   * @param fit how well the first rows suit the caller; higher is better
   */
  public static Table of(LongText text, Dialect dialect, ToIntFunction<List<Row>> fit) {
    Matcher hint = Rows.HINT.matcher(Objects.requireNonNullElse(text.lines().next(), ""));
    String candidates =
        hint.matches() && dialect.separators.contains(hint.group(1))
            ? hint.group(1)
            : dialect.separators;
    Table best = null;
    double highest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < candidates.length(); i++) {
      char candidate = candidates.charAt(i);
      Table table = new Table(text, dialect, candidate);
      double score = 1e7 * fit.applyAsInt(table.sample) + table.numbersInARow();
      if (score > highest) {
        highest = score;
        best = table;
      }
    }
    return Objects.requireNonNull(best);
  }

  /** The numbers in a row, less the cells that look unsplit. Titles come first and count least. */
  private double numbersInARow() {
    double sum = 0;
    double weights = 0;
    for (int i = 0; i < sample.size(); i++) {
      Row row = sample.get(i);
      double weight = row.isComment() ? 1e-6 : (i + 1.0) * (i + 1);
      weights += weight;
      for (String cell : row.cells()) {
        // In "1,5 200,5" the comma would leave "5 200", a number with a group of thousands.
        boolean number = Numbers.isNumber(cell) && !(separator == ',' && isSpaced(cell));
        sum += number ? weight : UNSPLIT.matcher(cell).find() ? -2 * weight : 0;
      }
    }
    // Spaces also split labels such as "mode 1", so they must do better than the others.
    return sample.isEmpty() ? -SAMPLED_CELLS : sum / weights - (separator == ' ' ? 0.01 : 0);
  }

  private static boolean isSpaced(String cell) {
    int space = cell.indexOf(' ');
    return space > 0 && Character.isDigit(cell.charAt(space + 1));
  }

  /** The first rows. */
  public List<Row> sample() {
    return sample;
  }

  /** The rows that are not empty, from the first. */
  public Stream<Row> rows() {
    Iterable<Row> rows = () -> new Rows(text, separator);
    return StreamSupport.stream(rows.spliterator(), false);
  }

  /** What separates the cells; a space for any run of blanks. */
  public char separator() {
    return separator;
  }

  /** What the user has said. */
  public Dialect dialect() {
    return dialect;
  }

  /** A fault in a row. */
  public InvalidStudyException fault(Row row, String reason) {
    return new InvalidStudyException("", text.file().toString(), row.line(), 0, reason, null);
  }

  /** A fault in the table as a whole. */
  public InvalidStudyException fault(String reason) {
    return new InvalidStudyException("", text.file().toString(), 0, 0, reason, null);
  }
}
