package dev.skerry.io.table;

import static dev.skerry.io.table.Row.quoted;

import dev.skerry.InvalidStudyException;
import dev.skerry.text.LongText;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table whose columns are known by their headings, such as designs or measurements. Titles,
 * comments, a row of units and rows of totals are told from the rows of values.
 */
public final class Columns {
  private static final int LIMIT_IN_MEGABYTES = 16;

  /** F (N), F [N], F in N, F / N or F, N. */
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "([^,;|\t]+?)(?:,? ?[(\\[](?:in )?([^,;|\t\\[]*)[)\\]]|(?: in |, | ?/ ?)([^,;|\t]+))");

  private static final Pattern TOTAL =
      Pattern.compile(
          "(?iu)((grand|sub)[ -]?)?(total[se]?|sum|summe|gesamt|somme|suma|totaal|[Σ∑]|合计|合計|итого):?");

  private static final Pattern DATE_OR_TIME =
      Pattern.compile("\\d{1,4}([-./])\\d\\d?\\1\\d{1,4}.*|\\d\\d?:\\d\\d.*");

  private final Table table;
  private final Row header;
  private final List<String> names = new ArrayList<>();
  private final List<String> units = new ArrayList<>();
  private final List<Row> body = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private Columns(Table table, Predicate<String> known, int mostRows) {
    this.table = table;
    int at = header(table.sample(), known);
    List<Row> rows = table.rows().skip(at).limit(mostRows + (long) Table.SAMPLED_ROWS).toList();
    if (rows.isEmpty()) {
      throw table.fault("there is no table; its first row names the columns");
    }
    header = uncommented(rows.get(0), rows.get(rows.size() - 1));
    int width = rows.stream().skip(1).mapToInt(Row::width).max().orElse(0);
    for (int column = 0; column < Math.max(width, header.width()); column++) {
      String heading = header.cell(column);
      Matcher parts = parts(heading);
      boolean split = !known.test(heading) && parts.matches();
      names.add(split ? parts.group(1).strip() : heading);
      units.add(split ? parts.group(parts.group(2) == null ? 3 : 2).strip() : "");
    }
    for (Row row : rows.subList(1, rows.size())) {
      if (row.cells().stream().limit(2).anyMatch(cell -> TOTAL.matcher(cell).matches())) {
        notes.add("line " + row.line() + " is a row of totals, and is left out");
      } else if (body.isEmpty() && givesUnits(row, known)) {
        takeUnits(row);
      } else if (!row.isComment() || (row.numbers() > 0 && row.cell(0).matches("#\\d+"))) {
        body.add(row);
      } else if (row.numbers() > 0) {
        notes.add("line " + row.line() + " is a comment, and is left out");
      }
    }
    if (body.size() > mostRows) {
      throw table.fault("the table is over the limit of " + mostRows + " rows");
    }
  }

  /**
   * Takes the separator and the header under which most of the known names appear.
   *
   * @param known whether a heading, without its unit, names a column that is looked for
   * @throws InvalidStudyException with the line and the cause of the first fault
   */
  public static Columns read(Path file, Dialect dialect, Predicate<String> known, int mostRows) {
    if (file.toString().toLowerCase(Locale.ROOT).matches(".*\\.(xls[xmb]?|ods|numbers)")) {
      throw new InvalidStudyException(
          "", file.toString(), 0, 0, "this is a workbook; save the sheet as CSV", null);
    }
    try (LongText text = new LongText(file, LIMIT_IN_MEGABYTES)) {
      return new Columns(Table.of(text, dialect, rows -> fit(rows, known)), known, mostRows);
    }
  }

  private static int fit(List<Row> rows, Predicate<String> known) {
    return rows.isEmpty() ? 0 : fit(rows, header(rows, known), known);
  }

  /** Known names count most; then that the rows below are as wide, and that numbers follow. */
  private static int fit(List<Row> rows, int at, Predicate<String> known) {
    Row row = uncommented(rows.get(at), rows.get(rows.size() - 1));
    List<Row> below = rows.subList(at + 1, rows.size());
    long named = row.cells().stream().filter(cell -> names(cell, known)).count();
    boolean heads = row.numbers() == 0 && below.stream().limit(2).anyMatch(r -> r.numbers() > 0);
    boolean wide = below.stream().allMatch(r -> r.isComment() || r.width() <= row.width());
    // The words of a title may happen to be names, but have no numbers under them.
    boolean over =
        IntStream.range(0, row.width())
            .filter(column -> names(row.cell(column), known))
            .allMatch(
                column ->
                    below.isEmpty() || below.stream().anyMatch(r -> hasDigit(r.cell(column))));
    return (int) ((over ? 8 : 4) * named) + (heads ? 1 : 0) + (heads && wide ? 2 : 0);
  }

  private static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }

  private static int header(List<Row> rows, Predicate<String> known) {
    int best = 0;
    int highest = 0;
    for (int at = 0; at < rows.size(); at++) {
      int fit = rows.get(at).numbers() == rows.get(at).width() ? 0 : fit(rows, at, known);
      if (fit > highest) {
        highest = fit;
        best = at;
      }
    }
    return best;
  }

  private static boolean names(String heading, Predicate<String> known) {
    Matcher parts = parts(heading);
    return known.test(heading) || (parts.matches() && known.test(parts.group(1).strip()));
  }

  private static Matcher parts(String heading) {
    String plain =
        Normalizer.normalize(heading.length() > 200 ? "" : heading, Normalizer.Form.NFKC);
    return WITH_UNIT.matcher(plain);
  }

  /** NumPy and Octave write the header as a comment, but "#" also heads the rows' numbers. */
  private static Row uncommented(Row header, Row last) {
    List<String> cells = new ArrayList<>(header.cells());
    if (header.isComment() && cells.get(0).length() > 1) {
      cells.set(0, cells.get(0).substring(1).strip());
    } else if (header.isComment()
        && last.width() < header.width()
        && last.numbers() == last.width()) {
      cells.remove(0);
    }
    return new Row(header.line(), cells, false);
  }

  private boolean givesUnits(Row row, Predicate<String> known) {
    List<String> cells =
        IntStream.range(0, width())
            .filter(column -> known.test(names.get(column)))
            .mapToObj(row::cell)
            .filter(cell -> !cell.isEmpty())
            .toList();
    return row.numbers() == 0
        && !cells.isEmpty()
        && cells.stream()
            .allMatch(cell -> !bare(cell).equals(cell) || Units.powerOfTen(cell).isPresent());
  }

  private void takeUnits(Row row) {
    for (int column = 0; column < row.width(); column++) {
      String unit = bare(row.cell(column));
      if (!unit.matches("\\p{Pd}?")) {
        units.set(column, unit);
      }
    }
  }

  private static String bare(String unit) {
    return unit.replaceFirst("^[(\\[](.*)[)\\]]$", "$1").strip();
  }

  /** The number of columns, with those that have no heading. */
  public int width() {
    return names.size();
  }

  /** The row of headings, as they were typed. */
  public Row header() {
    return header;
  }

  /** A heading without its unit. */
  public String name(int column) {
    return names.get(column);
  }

  /** The rows of values. */
  public List<Row> body() {
    return body;
  }

  /** What was left out, for the user to know. */
  public List<String> notes() {
    return notes;
  }

  /** Whether a column has a number, or else begins as one in every row, whatever may follow. */
  public boolean isNumeric(int column) {
    List<String> cells =
        body.stream()
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty() && !Numeral.isNotFinite(cell))
            .toList();
    Predicate<String> begins =
        Pattern.compile("^[\\p{Sc}~≈(±\\h]{0,3}[-+−]?[.,]?\\d").asPredicate();
    return cells.stream().anyMatch(Numbers::isNumber)
        || (!cells.isEmpty()
            && cells.stream()
                .allMatch(cell -> begins.test(cell) && !DATE_OR_TIME.matcher(cell).matches()));
  }

  /** The values in these columns, row by row. They share a decimal mark. */
  public List<double[]> values(List<Integer> columns) {
    Numbers numbers =
        new Numbers(table, () -> body.stream().flatMap(row -> columns.stream().map(row::cell)));
    return body.stream()
        .map(row -> columns.stream().mapToDouble(column -> value(row, column, numbers)).toArray())
        .toList();
  }

  /** Whether the first row names the columns, and is not itself a row of values. */
  public boolean hasHeadings() {
    return header.numbers() < header.width();
  }

  /**
   * The readings in these columns. A row that lacks one is left out, with a note.
   *
   * @param wanted for each column the unit to give it in; empty if there is none to hold it to
   */
  public List<double[]> readings(List<Integer> columns, List<String> wanted) {
    List<Row> all =
        Stream.concat(hasHeadings() ? Stream.empty() : Stream.of(header), body.stream()).toList();
    List<Row> rows =
        all.stream()
            .filter(
                row ->
                    columns.stream()
                        .map(row::cell)
                        .noneMatch(cell -> cell.isEmpty() || Numeral.isNotFinite(cell)))
            .toList();
    if (rows.size() < all.size()) {
      notes.add("rows that lack a value are left out: " + (all.size() - rows.size()));
    }
    Numbers numbers =
        new Numbers(table, () -> rows.stream().flatMap(row -> columns.stream().map(row::cell)));
    List<double[]> readings = rows.stream().map(row -> new double[columns.size()]).toList();
    for (int i = 0; i < columns.size(); i++) {
      int column = columns.get(i);
      String unit = units.get(column);
      boolean converts =
          !unit.isEmpty() && !wanted.get(i).isEmpty() && table.dialect().units.isEmpty();
      double factor = converts ? factor(column, wanted.get(i)) : 1;
      String heading = hasHeadings() ? header.cell(column) : "";
      for (int r = 0; r < rows.size(); r++) {
        readings.get(r)[i] =
            factor * numbers.read(rows.get(r), column, heading, converts ? "" : unit);
      }
    }
    return readings;
  }

  private double factor(int column, String wanted) {
    return Units.factor(units.get(column), wanted)
        .orElseThrow(
            () ->
                fault(
                    header,
                    "%s is in %s, but the study has %s; convert it, or if they are the same give %s"
                        .formatted(
                            quoted(names.get(column)),
                            quoted(units.get(column)),
                            quoted(wanted),
                            table.dialect().advice("units", "as-written"))));
  }

  private double value(Row row, int column, Numbers numbers) {
    if (row.cell(column).isEmpty()) {
      throw fault(row, "the value of " + header.cell(column) + " is missing");
    }
    return numbers.read(row, column, header.cell(column), units.get(column));
  }

  /** Refuses a value in a column with no heading. */
  public void requireEmpty(int column) {
    for (Row row : body) {
      if (!row.cell(column).isEmpty()) {
        String advice =
            table.separator() == ','
                ? "; with decimal commas, separate by semicolons, and quote a grouped number"
                : "";
        throw fault(row, quoted(row.cell(column)) + " stands in a column with no name" + advice);
      }
    }
  }

  /** A fault in a row. */
  public InvalidStudyException fault(Row row, String reason) {
    return table.fault(row, reason);
  }
}
