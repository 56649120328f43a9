package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;

import dev.skerry.Matrix;
import dev.skerry.io.table.Dialect;
import dev.skerry.io.table.Numbers;
import dev.skerry.io.table.Row;
import dev.skerry.io.table.Table;
import dev.skerry.text.LongText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An array as a table, the way spreadsheets and scripts save one: with or without titles and
 * labels, and either row by row or as a list of entries.
 */
final class MatrixTable {
  private static final Pattern LIST_HEADINGS =
      Pattern.compile("(?i)(i|r|rows?|row.?(ind|idx).*);(j|c|col.*);.*");

  private final Table table;
  private final Request request;
  private final Wanted wanted;

  /** The rows before the first of numbers. */
  private int titles;

  MatrixTable(LongText text, Request request, Wanted wanted) {
    this.request = request;
    this.wanted = wanted;
    table = Table.of(text, new Dialect(request.said(), request::advice), this::fit);
  }

  /** That a matrix is square settles whether a comma is a decimal one. */
  private int fit(List<Row> sample) {
    List<Row> body = sample.stream().filter(row -> !row.isComment() && !isTitle(row)).toList();
    if (body.isEmpty()) {
      return 0;
    }
    Row last = body.get(body.size() - 1);
    boolean commas =
        request.says("decimal", "comma")
            && body.stream().anyMatch(row -> String.join("", row.cells()).contains(","));
    boolean even = body.stream().skip(1).allMatch(row -> row.width() == last.width());
    boolean lone =
        last.width() == 1
            && wanted.isMatrix()
            && sample.stream().filter(row -> row.cell(0).matches("[-+.\\d#].*")).count() == 1;
    return 1 + (commas ? 2 : 0) + (lone || (wanted.isVector() && even) ? 1 : 0);
  }

  /** Words and no numbers, or more words than a label and a slip of the hand would explain. */
  private static boolean isTitle(Row row) {
    int numbers = row.numbers();
    return numbers == 0
        || row.cells().stream().filter(cell -> !cell.isEmpty()).count() > 2L * numbers;
  }

  private Stream<Row> body() {
    return table.rows().filter(row -> !row.isComment()).skip(titles);
  }

  Entries read() {
    List<Row> top = body().limit(Table.SAMPLED_ROWS).takeWhile(MatrixTable::isTitle).toList();
    titles = top.size();
    List<String> headings = top.isEmpty() ? List.of() : top.get(titles - 1).cells();
    Row first =
        body()
            .findFirst()
            .filter(row -> !isTitle(row))
            .orElseThrow(
                () ->
                    fault(
                        "there is no row of numbers; give a table, or an export in a format that the manual lists"));
    if (isList(first.width(), headings)) {
      return new EntryList(table, this::body, request, wanted).read(first);
    }
    long rows = body().count();
    if (isNumbering(first, rows - 1)) {
      titles++;
      rows--;
      first = body().findFirst().orElseThrow();
    }
    boolean named = !Numbers.isNumber(first.cell(0));
    boolean numbered =
        titles > 0
            && (wanted.isMatrix()
                ? first.width() == rows + 1
                : first.width() > 1 && !request.said().containsKey("column"))
            && rows > 1
            && rows <= Matrix.MOST_ROWS
            && counts(body().map(row -> row.cell(0)).toList());
    Entries entries =
        inRows(
            rows,
            first.width(),
            (named && (!wanted.isMatrix() || first.width() > rows)) || numbered ? 1 : 0);
    if (!wanted.isVector()) {
      requireOrder(headings, entries.labels);
    }
    return entries;
  }

  private boolean isList(int width, List<String> headings) {
    if (request.said().containsKey("layout")) {
      return request.says("layout", "entries");
    }
    List<Row> top = wanted.fitsList(width) ? body().limit(Table.SAMPLED_ROWS).toList() : List.of();
    // The last row of a truncated file may be anything.
    List<Row> whole =
        top.stream().filter(row -> !row.unfinished() || row.width() == width).toList();
    if (whole.isEmpty() || !whole.stream().allMatch(row -> EntryList.hasIndices(row, width))) {
      return false;
    }
    if (wanted.isVector()) {
      return !request.said().containsKey("column") && body().count() != wanted.size();
    }
    boolean headed = LIST_HEADINGS.matcher(String.join(";", headings)).matches();
    boolean inRows = wanted.fitsRows(whole.size(), width);
    if (headed
        || EntryList.isExported(whole.get(0))
        || (!inRows && (!wanted.isMatrix() || whole.size() > width))) {
      return true;
    }
    // A few rows of integers may as well be what is left of a whole matrix.
    boolean plausible = EntryList.isPlausible(whole, wanted);
    if (plausible && inRows) {
      throw fault(
          "the table can be read in two ways: for indices and then a value in each row give "
              + request.advice("layout", "entries")
              + ", and for the rows in full give layout = \"rows\"");
    }
    return plausible;
  }

  private Entries inRows(long rows, int width, int labels) {
    if (wanted.isMatrix()
        && rows != width - labels
        && body().allMatch(row -> row.width() == width)) {
      throw fault(
          "the table has "
              + rows
              + " rows of "
              + (width - labels)
              + " numbers, but a matrix must be square; if the file is truncated, export it again");
    }
    Entries entries = new Entries(rows, width - labels);
    Numbers numbers =
        new Numbers(table, () -> body().flatMap(row -> row.cells().stream().skip(labels)));
    List<String> names = new ArrayList<>();
    body()
        .forEach(
            row -> {
              if (row.width() != width) {
                throw table.fault(
                    row,
                    "this row has "
                        + (row.width() - labels)
                        + " entries, but the first has "
                        + (width - labels)
                        + (names.size() == rows - 1
                            ? "; if the file is truncated, export it again"
                            : ""));
              }
              for (int column = labels; column < width; column++) {
                entries.add(names.size(), column - labels, numbers.read(row, column));
              }
              names.add(row.cell(0));
            });
    entries.labels = labels == 0 ? List.of() : names;
    return entries;
  }

  /** Rows and columns are read by their position, so their names must not say otherwise. */
  private static void requireOrder(List<String> headings, List<String> labels) {
    for (List<String> names : List.of(headings, labels)) {
      List<String> numbers =
          names.stream().filter(c -> c.matches("q\\d+")).map(c -> c.substring(1)).toList();
      if (numbers.size() > 1 && numbers.size() >= names.size() - 1 && !counts(numbers)) {
        throw fault("the rows and columns are not q1, q2 … in that order; reorder them");
      }
    }
    List<String> above =
        headings.subList(Math.max(headings.size() - labels.size(), 0), headings.size());
    if (!above.equals(labels) && new HashSet<>(above).equals(new HashSet<>(labels))) {
      throw fault("the rows are not in the order of the columns; reorder them");
    }
  }

  /** A heading 0, 1, 2 … or 1, 2, 3 … over this many rows, perhaps after an empty corner. */
  private boolean isNumbering(Row row, long rows) {
    List<String> heads = row.cells().subList(row.cell(0).isEmpty() ? 1 : 0, row.width());
    boolean spare = wanted.isMatrix() ? heads.size() == rows : rows == wanted.size();
    return spare && rows > 0 && counts(heads);
  }

  private static boolean counts(List<String> cells) {
    int first = cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(first + i)));
  }
}
