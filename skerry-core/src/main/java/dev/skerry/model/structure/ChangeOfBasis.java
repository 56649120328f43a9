package dev.skerry.model.structure;

import static dev.skerry.model.structure.SparseVectors.add;
import static dev.skerry.model.structure.SparseVectors.norm;
import static dev.skerry.model.structure.SparseVectors.times;

import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.linear.sparse.SparseProduct;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Coordinates y, with q = T y, among which are given directions wᵀq. Immutable.
 *
 * <p>Solving a direction for one of its coordinates would fill the matrices with w wᵀ. Instead the
 * directions are gathered by plane rotations along a binary tree, as in a QR factorisation of a
 * tall matrix. For k directions over m coordinates, a row of T then has about k log m entries, and
 * a coordinate that no direction involves stays as it is.
 */
final class ChangeOfBasis {
  /** A column of T, with the value that each direction takes on it. */
  private static final class Shape {
    private final int place;
    private final double[] values;
    private Map<Integer, Double> motion;

    private Shape(int place, double[] values, Map<Integer, Double> motion) {
      this.place = place;
      this.values = values;
      this.motion = motion;
    }
  }

  private final int[] places;
  private final SparseMatrix basis;
  private final SparseMatrix transposed;
  private final boolean identity;

  /** For independent directions of a structure with these matrices. */
  ChangeOfBasis(List<Map<Integer, Double>> directions, List<SparseMatrix> matrices) {
    int size = matrices.get(0).size();
    int count = directions.size();
    identity = directions.stream().allMatch(w -> w.size() == 1 && w.containsValue(1.0));
    double[] units = units(matrices);
    Map<Integer, Shape> shapes = new TreeMap<>();
    for (int c = 0; c < count; c++) {
      for (Map.Entry<Integer, Double> weight : directions.get(c).entrySet()) {
        int i = weight.getKey();
        Shape shape =
            shapes.computeIfAbsent(
                i, at -> new Shape(at, new double[count], Map.of(at, units[at])));
        shape.values[c] = weight.getValue() * units[i];
      }
    }
    Map<Integer, Shape> roots = gather(List.copyOf(shapes.values()));
    shapes.values().stream()
        .filter(shape -> !roots.containsValue(shape))
        .forEach(shape -> shape.motion = times(1 / norm(shape.motion), shape.motion));
    places = new int[count];
    // Back substitution leaves each root moving its own direction by one, and no other.
    for (int c = count - 1; c >= 0; c--) {
      Shape root = Objects.requireNonNull(roots.get(c));
      Map<Integer, Double> motion = new TreeMap<>(root.motion);
      for (int d = c + 1; d < count; d++) {
        add(-root.values[d], Objects.requireNonNull(roots.get(d)).motion, motion);
      }
      double own = root.values[c];
      motion.replaceAll((i, value) -> value / own);
      root.motion = motion;
      places[c] = root.place;
    }
    SparseMatrix.Builder byRow = new SparseMatrix.Builder(size);
    SparseMatrix.Builder byColumn = new SparseMatrix.Builder(size);
    for (int j = 0; j < size; j++) {
      Shape shape = shapes.get(j);
      for (var entry : (shape == null ? Map.of(j, 1.0) : shape.motion).entrySet()) {
        byRow.add(entry.getKey(), j, entry.getValue());
        byColumn.add(j, entry.getKey(), entry.getValue());
      }
    }
    basis = byRow.build();
    transposed = byColumn.build();
  }

  /**
   * A motion of each coordinate that takes a like energy, so that rotations do not drown the others
   * in an angle, or in a coordinate that a huge stiffness holds.
   */
  private static double[] units(List<SparseMatrix> matrices) {
    double[] largest = new double[matrices.get(0).size()];
    for (SparseMatrix matrix : matrices) {
      double[] diagonal = new double[largest.length];
      Arrays.setAll(diagonal, i -> Math.abs(matrix.get(i, i)));
      double[] rising = Arrays.stream(diagonal).filter(value -> value > 0).sorted().toArray();
      double typical = rising.length == 0 ? 1 : rising[(rising.length - 1) / 2];
      Arrays.setAll(largest, i -> Math.max(largest[i], diagonal[i] / typical));
    }
    return Arrays.stream(largest).map(value -> value > 0 ? 1 / Math.sqrt(value) : 1).toArray();
  }

  /** Rotates shapes until no direction sees any but those returned, each by the first that does. */
  private static Map<Integer, Shape> gather(List<Shape> shapes) {
    int half = shapes.size() / 2;
    Map<Integer, Shape> roots = half == 0 ? new TreeMap<>() : gather(shapes.subList(0, half));
    for (Shape shape : half == 0 ? shapes : gather(shapes.subList(half, shapes.size())).values()) {
      for (int c = 0; c < shape.values.length; c++) {
        if (shape.values[c] != 0) {
          Shape root = roots.putIfAbsent(c, shape);
          if (root == null) {
            break;
          }
          rotate(root, shape, c);
        }
      }
    }
    return roots;
  }

  private static void rotate(Shape root, Shape other, int direction) {
    double length = Math.hypot(root.values[direction], other.values[direction]);
    double cos = root.values[direction] / length;
    double sin = other.values[direction] / length;
    for (int c = direction; c < root.values.length; c++) {
      double first = root.values[c];
      root.values[c] = cos * first + sin * other.values[c];
      other.values[c] = cos * other.values[c] - sin * first;
    }
    Map<Integer, Double> along = times(cos, root.motion);
    add(sin, other.motion, along);
    other.motion = times(cos, other.motion);
    add(-sin, root.motion, other.motion);
    root.motion = along;
  }

  /** Which of y a direction is. */
  int place(int direction) {
    return places[direction];
  }

  /** T y. */
  double[] coordinates(double[] y) {
    double[] q = new double[basis.size()];
    basis.addProduct(1, y, q);
    return q;
  }

  /** Tᵀ f. */
  Map<Integer, Double> force(Map<Integer, Double> f) {
    Map<Integer, Double> turned = new TreeMap<>();
    basis.forEach(
        (i, j, value) -> {
          Double weight = f.get(i);
          if (weight != null) {
            turned.merge(j, value * weight, Double::sum);
          }
        });
    return turned;
  }

  /** Tᵀ A T, which is symmetric to the last digit if A is. */
  SparseMatrix matrix(SparseMatrix a) {
    if (identity) {
      return a;
    }
    boolean symmetric = a.transposed().equals(a);
    SparseMatrix.Builder result = new SparseMatrix.Builder(a.size());
    SparseProduct.of(transposed, SparseProduct.of(a, basis))
        .forEach(
            (i, j, value) -> {
              if (!symmetric || j <= i) {
                result.add(i, j, value);
              }
              if (symmetric && j < i) {
                result.add(j, i, value);
              }
            });
    return result.build();
  }
}
