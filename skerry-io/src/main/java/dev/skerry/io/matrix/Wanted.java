package dev.skerry.io.matrix;

/**
 * What a table is expected to hold, which helps to tell its layout.
 *
 * @param indices 1 for a vector, 2 for a matrix, and 3 for a tensor, which may also have 4
 * @param size the number of coordinates; zero for a matrix, which says that itself
 */
record Wanted(int indices, int size) {
  static final Wanted MATRIX = new Wanted(2, 0);

  boolean isMatrix() {
    return indices == 2;
  }

  boolean isVector() {
    return indices == 1;
  }

  /** Whether a list of entries can have this many columns. Abaqus has two for each index. */
  boolean fitsList(int columns) {
    return columns == indices + 1 || (!isVector() && columns == 5);
  }

  /** Whether rows in full can have this shape. */
  boolean fitsRows(long rows, long columns) {
    return isMatrix()
        ? rows == columns
        : isVector()
            ? rows == size || columns == size
            : rows == size && (columns == rows * rows || columns == rows * rows * rows);
  }
}
