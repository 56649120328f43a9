package dev.skerry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;

/** A square, real matrix of a {@link Structure}, stored sparsely. Immutable. */
public final class Matrix {
  /** The most rows that a matrix may have. */
  public static final int MOST_ROWS = 100_000;

  /** The most non-zero entries that a matrix may have. */
  public static final int MOST_ENTRIES = 5_000_000;

  private final String source;
  private final int size;
  private final int[] rows;
  private final int[] columns;
  private final double[] values;
  private final List<NodalCoordinate> nodes;

  private Matrix(Builder builder) {
    source = builder.source;
    size = builder.size;
    rows = Arrays.copyOf(builder.rows, builder.count);
    columns = Arrays.copyOf(builder.columns, builder.count);
    values = Arrays.copyOf(builder.values, builder.count);
    nodes = List.copyOf(builder.nodes);
    if (!nodes.isEmpty() && (nodes.size() != size || new HashSet<>(nodes).size() != size)) {
      throw fault("each of the " + size + " rows needs a node and a direction of its own");
    }
  }

  /** The matrix with these rows. */
  public static Matrix of(double[]... rows) {
    Builder builder = builder(rows.length);
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != rows.length) {
        throw fault("a matrix of " + rows.length + " rows needs as many entries in each row");
      }
      for (int j = 0; j < rows.length; j++) {
        builder.add(i, j, rows[i][j]);
      }
    }
    return builder.build();
  }

  /** A zero matrix of this many rows and columns, to be assembled. */
  public static Builder builder(int size) {
    return new Builder(size);
  }

  /** The number of rows, and of columns. */
  public int size() {
    return size;
  }

  /** Where the matrix comes from, for messages; empty if that was not said. */
  public String source() {
    return source;
  }

  /** Visits the entries as they were added. Those at one place add up. */
  public void forEach(Visitor visitor) {
    for (int i = 0; i < values.length; i++) {
      visitor.entry(rows[i], columns[i], values[i]);
    }
  }

  /** The node and the direction of each row; none if they were not said. */
  List<NodalCoordinate> nodes() {
    return nodes;
  }

  /** The same matrix for these coordinates, which include its own. */
  Matrix over(List<NodalCoordinate> all) {
    if (nodes.isEmpty() || nodes.equals(all)) {
      return this;
    }
    Builder wider = builder(all.size()).source(source);
    Map<NodalCoordinate, Integer> indices = new HashMap<>();
    all.forEach(node -> indices.put(node, indices.size()));
    int[] moved = nodes.stream().mapToInt(node -> indices.getOrDefault(node, -1)).toArray();
    wider.nodes.addAll(all);
    forEach((row, column, value) -> wider.add(moved[row], moved[column], value));
    return wider.build();
  }

  private static InvalidStudyException fault(String reason) {
    return new InvalidStudyException("model.matrices", reason);
  }

  /** Receives entries. */
  @FunctionalInterface
  public interface Visitor {
    /** One entry; rows and columns count from zero. */
    void entry(int row, int column, double value);
  }

  /** Assembles a matrix. Every method throws {@link InvalidStudyException} on bad input. */
  public static final class Builder {
    private final int size;
    private final List<NodalCoordinate> nodes = new ArrayList<>();
    private String source = "";
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int count;

    private Builder(int size) {
      if (size < 1) {
        throw fault("the matrix is empty");
      }
      if (size > MOST_ROWS) {
        throw fault("the matrix is over the limit of " + MOST_ROWS + " rows; reduce the model");
      }
      this.size = size;
    }

    /** Says where the matrix comes from, such as a file's name. */
    public Builder source(String source) {
      this.source = source;
      return this;
    }

    /**
     * Says what the next row stands for; call it for every row or for none. Expressions can then
     * name the coordinate as in {@code n12_x}, and the matrices of a structure are matched by node.
     *
     * @param node negative for an internal one, whose name starts with i
     * @param direction 1 to 6 for x, y, z, rx, ry and rz, or 0 for a scalar point
     */
    public Builder node(int node, int direction) {
      if (direction < 0) {
        throw fault("node " + node + " has the negative direction " + direction);
      }
      nodes.add(new NodalCoordinate(node, direction));
      return this;
    }

    /** Adds to an entry; rows and columns count from zero. */
    public Builder add(int row, int column, double value) {
      if (row < 0 || row >= size || column < 0 || column >= size) {
        throw fault(place(row, column) + " lies outside the " + size + " by " + size + " matrix");
      }
      if (!Double.isFinite(value)) {
        throw fault(place(row, column) + " is " + value + "; every entry must be a finite number");
      }
      if (value != 0) {
        makeRoom();
        rows[count] = row;
        columns[count] = column;
        values[count++] = value;
      }
      return this;
    }

    /** The matrix so far. */
    public Matrix build() {
      return new Matrix(this);
    }

    private static String place(int row, int column) {
      return "the entry in row " + (row + 1L) + ", column " + (column + 1L);
    }

    private void makeRoom() {
      if (count == MOST_ENTRIES) {
        throw fault(
            "the matrix is over the limit of "
                + MOST_ENTRIES
                + " non-zero entries; reduce the model");
      }
      if (count == values.length) {
        int capacity = Math.min(2 * count, MOST_ENTRIES);
        rows = Arrays.copyOf(rows, capacity);
        columns = Arrays.copyOf(columns, capacity);
        values = Arrays.copyOf(values, capacity);
      }
    }
  }
}
