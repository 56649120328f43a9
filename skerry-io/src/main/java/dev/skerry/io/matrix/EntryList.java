package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.overLimit;

import dev.skerry.InvalidStudyException;
import dev.skerry.Matrix;
import dev.skerry.io.table.Numbers;
import dev.skerry.io.table.Row;
import dev.skerry.io.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * A table with the indices and then the value of an entry in each row. CalculiX writes the upper
 * triangle so, and Abaqus either the whole matrix or a triangle by nodes and directions.
 */
final class EntryList {
  private static final Pattern INDEX =
      Pattern.compile("-?\\d{1,9}(\\.0+([eE]\\+00)?)?|[1-9]\\.\\d{9,}0[eE]\\+0\\d");
  private static final Pattern EXPORTED =
      Pattern.compile("(-?\\d+;){2,4}-?\\d\\.\\d{7,}[eE][-+]\\d+");
  private static final Pattern CALCULIX = Pattern.compile("-?\\d\\.\\d{13}e[-+]\\d+");

  private final Table table;
  private final Supplier<Stream<Row>> body;
  private final Request request;
  private final Wanted wanted;
  private int highest;

  EntryList(Table table, Supplier<Stream<Row>> body, Request request, Wanted wanted) {
    this.table = table;
    this.body = body;
    this.request = request;
    this.wanted = wanted;
  }

  static boolean hasIndices(Row row, int width) {
    return row.width() == width
        && row.cells().stream().limit(width - 1L).allMatch(INDEX.asMatchPredicate());
  }

  /** A program writes the numbers of a full row alike, and not as integers before a real. */
  static boolean isExported(Row row) {
    return EXPORTED.matcher(String.join(";", row.cells())).matches();
  }

  /** Whether these few rows make sense as a list: for a matrix, one with its whole diagonal. */
  static boolean isPlausible(List<Row> rows, Wanted wanted) {
    Set<List<Integer>> places =
        rows.stream()
            .map(
                row ->
                    row.cells().stream()
                        .limit(row.width() - 1L)
                        .map(cell -> (int) Cards.real(cell))
                        .toList())
            .collect(Collectors.toSet());
    return places.size() == rows.size()
        && places.stream()
            .flatMap(List::stream)
            .allMatch(
                i ->
                    i >= 1
                        && (wanted.isMatrix()
                            ? places.contains(List.of(i, i))
                            : i <= wanted.size()));
  }

  Entries read(Row first) {
    int indices = first.width() - 1;
    if (!wanted.fitsList(first.width())) {
      throw table.fault(
          first,
          "a list of entries has " + wanted.indices() + " indices and then a value in each row");
    }
    if (!wanted.isMatrix()) {
      Entries entries = new Entries(LongStream.generate(wanted::size).limit(indices).toArray());
      forEach(
          indices,
          (place, value) -> {
            long column = 0;
            for (int d = indices - 1; d > 0; d--) {
              column = column * wanted.size() + index(place[d], wanted.size());
            }
            entries.add(index(place[0], wanted.size()), column, value);
          });
      return entries;
    }
    Entries entries = indices == 2 ? byIndex(first) : byNode();
    if (isExported(first)) {
      entries.requireLastDiagonal();
    }
    return entries;
  }

  private Entries byIndex(Row first) {
    Entries entries = Entries.ofUnknownSize();
    forEach(
        2,
        (place, value) -> {
          highest = Math.max(highest, Math.max(place[0], place[1]));
          if (highest > Matrix.MOST_ROWS) {
            throw overLimit(Matrix.MOST_ROWS, "rows");
          }
          entries.add(index(place[0], highest), index(place[1], highest), value);
        });
    entries.resize(highest, highest);
    boolean calculix =
        table.separator() == ' '
            && (CALCULIX.matcher(first.cell(2)).matches()
                || request.source().matches("(?i).*\\.(sti|mas)"));
    if (calculix && entries.count((row, column) -> row > column) == 0) {
      entries.storage = Entries.Storage.TRIANGLE_OR_WHOLE;
      Nodes.readBeside(request, Nodes.CALCULIX, entries);
    }
    return entries;
  }

  private Entries byNode() {
    Entries entries = Entries.ofUnknownSize();
    Nodes nodes = new Nodes();
    forEach(
        4,
        (place, value) ->
            entries.add(nodes.index(place[0], place[1]), nodes.index(place[2], place[3]), value));
    nodes.order(entries, nodes);
    entries.storage = Entries.Storage.TRIANGLE_OR_WHOLE;
    return entries;
  }

  private static int index(int fromOne, int size) {
    if (fromOne < 1 || fromOne > size) {
      throw fault(
          fromOne < 1
              ? "indices count from 1, not from 0"
              : "the index " + fromOne + " is beyond the " + size + " coordinates");
    }
    return fromOne - 1;
  }

  private void forEach(int indices, ObjDoubleConsumer<int[]> visitor) {
    Numbers numbers = new Numbers(table, () -> body.get().map(row -> row.cell(indices)));
    int[] place = new int[indices];
    body.get()
        .forEach(
            row -> {
              try {
                if (row.width() != indices + 1) {
                  throw fault(
                      "this row must hold "
                          + indices
                          + " indices and a value; if the file is truncated, export it again");
                }
                Arrays.setAll(place, d -> Cards.whole(row.cell(d)));
                visitor.accept(place, numbers.read(row, indices));
              } catch (InvalidStudyException fault) {
                throw table.fault(row, fault.reason());
              }
            });
  }
}
