package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;

import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Completes a matrix of which one triangle is stored, and refuses one that seems to be so. */
final class Triangles {
  private Triangles() {}

  /** The factor from an entry to its mirror image; zero if all entries are given. */
  static int mirror(Entries entries, Request request) {
    long above = entries.count((row, column) -> row < column);
    long below = entries.count((row, column) -> row > column);
    boolean oneSided = (above == 0) != (below == 0);
    Entries.Storage storage = entries.storage;
    int mirror =
        switch (storage) {
          case SYMMETRIC -> 1;
          case SKEW -> -1;
          case TRIANGLE_OR_WHOLE -> oneSided && !request.says("symmetric", "false") ? 1 : 0;
          case GENERAL -> oneSided && request.says("symmetric", "true") ? 1 : 0;
        };
    if (mirror != 0 && !oneSided && overlap(entries, (int) above)) {
      throw fault("a symmetric file lists one triangle, but this lists both; call it general");
    }
    if (mirror == 0
        && oneSided
        && !request.says("symmetric", "false")
        && couplesItsDiagonal(entries)) {
      throw fault(
          "all entries lie on or "
              + (above > 0 ? "above" : "below")
              + " the diagonal, but the file does not say that the matrix is symmetric. If it is, give "
              + request.advice("symmetric", "true")
              + "; if it is triangular, give symmetric = false");
    }
    if (mirror == 0 && request.says("symmetric", "true") && !isSymmetric(entries)) {
      throw fault("the two triangles differ; give one alone, or leave out symmetric = true");
    }
    Entries.announced(entries.count((row, column) -> true) + Math.abs(mirror) * (above + below));
    return mirror;
  }

  private static boolean overlap(Entries entries, int above) {
    LongBuffer upper = LongBuffer.allocate(above);
    entries.forEach(
        (row, column, value) -> {
          if (row < column) {
            upper.put((long) column << 32 | row);
          }
        });
    long[] places = upper.array();
    Arrays.sort(places);
    return entries.count(
            (row, column) -> Arrays.binarySearch(places, (long) row << 32 | column) >= 0)
        > 0;
  }

  /** A mass or a stiffness has a diagonal wherever it couples; a follower force need not. */
  private static boolean couplesItsDiagonal(Entries entries) {
    BitSet diagonal = new BitSet();
    entries.forEach((row, column, value) -> diagonal.set(row, diagonal.get(row) || row == column));
    return entries.count((row, column) -> diagonal.get(row) || diagonal.get(column))
        == entries.count((row, column) -> true);
  }

  /** Compares A x with Aᵀ x for an x without pattern, to the digits that exports have. */
  private static boolean isSymmetric(Entries entries) {
    double[] excess = new double[entries.rows()];
    double[] size = new double[entries.rows()];
    entries.forEach(
        (row, column, value) -> {
          excess[row] += value * (2 + Math.sin(column));
          excess[column] -= value * (2 + Math.sin(row));
          size[row] += Math.abs(value);
        });
    return IntStream.range(0, size.length).allMatch(i -> Math.abs(excess[i]) <= 1e-6 * size[i]);
  }
}
