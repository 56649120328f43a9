package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.damaged;
import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.overLimit;

import dev.skerry.Matrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The entries of an array as a file has them. Indices count from zero, and those after the first
 * are folded into the column, the earliest running fastest.
 */
final class Entries {
  /** What a format says of the entries that it leaves out. */
  enum Storage {
    GENERAL,
    SYMMETRIC,
    SKEW,
    /** Symmetric if one triangle alone is listed. */
    TRIANGLE_OR_WHOLE
  }

  Storage storage = Storage.GENERAL;

  /** What each row stands for; none if the file does not say. */
  List<Nodes.Coordinate> nodes = List.of();

  /** The label of each row of a table; none if it has none. */
  List<String> labels = List.of();

  private int[] shape;
  private int width;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;
  private final BitSet diagonalListed = new BitSet();

  Entries(long... sizes) {
    long product = 1;
    for (int d = 0; d < sizes.length; d++) {
      if (sizes[d] < 1) {
        throw sizes[d] < 0 ? damaged() : fault("the matrix is empty");
      }
      if (d == 0 && sizes[d] > Matrix.MOST_ROWS) {
        throw overLimit(Matrix.MOST_ROWS, "rows");
      }
      product *= d == 0 ? 1 : Math.min(sizes[d], 1L << 31);
      if (product > Integer.MAX_VALUE) {
        throw overLimit(Integer.MAX_VALUE, "columns");
      }
    }
    shape =
        sizes.length == 0
            ? new int[] {1}
            : Arrays.stream(sizes).mapToInt(size -> (int) size).toArray();
    width = (int) product;
  }

  /** For a list whose size is known at its end; see {@link #resize}. */
  static Entries ofUnknownSize() {
    return new Entries(Matrix.MOST_ROWS, Matrix.MOST_ROWS);
  }

  /** A dense array, of which the first index runs fastest or else the last. */
  static Entries dense(long[] sizes, boolean firstFastest, DoubleSupplier next) {
    Entries entries = new Entries(sizes);
    long all = (long) entries.rows() * entries.width;
    if (all > Export.MOST_DENSE) {
      throw fault(
          "the matrix is over the limit of "
              + Export.MOST_DENSE
              + " stored numbers; save it as sparse");
    }
    for (long at = 0; at < all; at++) {
      double value = next.getAsDouble();
      if (value != 0) {
        long place = firstFastest ? at : entries.reversed(at);
        entries.add(place % entries.rows(), place / entries.rows(), value);
      }
    }
    return entries;
  }

  private long reversed(long lastFastest) {
    long place = 0;
    long rest = lastFastest;
    for (int d = shape.length - 1; d >= 0; d--) {
      place = place * shape[d] + rest % shape[d];
      rest /= shape[d];
    }
    return place;
  }

  /** Refuses a file that announces too many entries, before they are read. */
  static int announced(long count) {
    if (count < 0 || count > Matrix.MOST_ENTRIES) {
      throw count < 0 ? damaged() : overLimit(Matrix.MOST_ENTRIES, "entries");
    }
    return (int) count;
  }

  /**
   * Visits compressed columns, or rows, each as often as it has entries.
   *
   * @param starts gives where each starts among the entries, from zero, and then their number
   */
  static void compressed(long lines, LongSupplier starts, LongConsumer nextEntryOf) {
    long at = starts.getAsLong();
    for (long line = 0; line < lines; line++) {
      long end = announced(starts.getAsLong());
      if (end < at || (line == 0 && at != 0)) {
        throw damaged();
      }
      for (; at < end; at++) {
        nextEntryOf.accept(line);
      }
    }
  }

  void add(long row, long column, double value) {
    if (row < 0 || row >= rows() || column < 0 || column >= width) {
      throw fault(place(row, column) + " lies outside the " + rows() + " by " + width + " matrix");
    }
    if (!Double.isFinite(value)) {
      throw fault(place(row, column) + " is " + value + "; every entry must be a finite number");
    }
    if (row == column) {
      diagonalListed.set((int) row);
    }
    if (value == 0) {
      return;
    }
    if (count == values.length) {
      int capacity = Math.max(announced(count + 1L), Math.min(2 * count, Matrix.MOST_ENTRIES));
      rows = Arrays.copyOf(rows, capacity);
      columns = Arrays.copyOf(columns, capacity);
      values = Arrays.copyOf(values, capacity);
    }
    rows[count] = (int) row;
    columns[count] = (int) column;
    values[count++] = value;
  }

  private static String place(long row, long column) {
    return "the entry in row " + (row + 1) + ", column " + (column + 1);
  }

  void resize(int newRows, int newColumns) {
    shape = new int[] {newRows, newColumns};
    width = newColumns;
  }

  /** Gives rows and columns other indices. */
  void move(IntUnaryOperator row, IntUnaryOperator column) {
    for (int e = 0; e < count; e++) {
      rows[e] = row.applyAsInt(rows[e]);
      columns[e] = column.applyAsInt(columns[e]);
    }
    int[] listed = diagonalListed.stream().toArray();
    diagonalListed.clear();
    Arrays.stream(listed).map(row).forEach(diagonalListed::set);
  }

  /** A list without a count shows that it is cut by a last row that lacks its diagonal. */
  void requireLastDiagonal() {
    if (!diagonalListed.isEmpty() && !diagonalListed.get(rows() - 1)) {
      throw fault(
          "the file seems truncated, as the last row has no diagonal entry; export it again, or list that entry as 0");
    }
  }

  int rows() {
    return shape[0];
  }

  int columns() {
    return width;
  }

  int[] shape() {
    return shape.clone();
  }

  String size() {
    return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" by "));
  }

  void forEach(Matrix.Visitor visitor) {
    for (int e = 0; e < count; e++) {
      visitor.entry(rows[e], columns[e], values[e]);
    }
  }

  /** How many entries that are not zero lie in places of some kind. */
  long count(BiPredicate<Integer, Integer> kind) {
    return IntStream.range(0, count).filter(e -> kind.test(rows[e], columns[e])).count();
  }
}
