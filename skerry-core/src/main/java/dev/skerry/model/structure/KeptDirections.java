package dev.skerry.model.structure;

import static dev.skerry.model.structure.SparseVectors.add;
import static dev.skerry.model.structure.SparseVectors.dot;
import static dev.skerry.model.structure.SparseVectors.norm;
import static dev.skerry.model.structure.SparseVectors.times;

import dev.skerry.expression.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The coordinates and directions that stay unknowns when the rest of a structure is condensed. They
 * are independent, although those that a study names need not be.
 */
final class KeptDirections {
  /** A direction whose angle to those before it is smaller lies among them. */
  private static final double DEPENDENT = 1e-12;

  /** Below this angle it would make the basis ill-conditioned, so only what it adds is kept. */
  private static final double NEARLY_DEPENDENT = 1e-3;

  final List<String> names = new ArrayList<>();
  final List<Map<Integer, Double>> weights = new ArrayList<>();

  /** An orthonormal basis of the same span, and each of its vectors as a sum of the kept ones. */
  private final List<Map<Integer, Double>> orthonormal = new ArrayList<>();

  private final List<Map<Integer, Double>> inKept = new ArrayList<>();

  /** A direction as a sum of kept ones, by their index; one more is kept if that is needed. */
  Map<Integer, Double> express(String name, Map<Integer, Double> direction) {
    Map<Integer, Double> rest = new TreeMap<>(direction);
    Map<Integer, Double> sum = new TreeMap<>();
    // The second pass removes what rounding has left of the first.
    for (int step = 0; step < 2 * orthonormal.size(); step++) {
      int j = step % orthonormal.size();
      double share = dot(rest, orthonormal.get(j));
      add(-share, orthonormal.get(j), rest);
      add(share, inKept.get(j), sum);
    }
    double length = norm(direction);
    sum.entrySet()
        .removeIf(e -> Math.abs(e.getValue()) * norm(weights.get(e.getKey())) < 1e-14 * length);
    double left = norm(rest);
    if (left <= DEPENDENT * length) {
      return sum;
    }
    int added = names.size();
    requireFew(added + 1);
    orthonormal.add(times(1 / left, rest));
    if (left < NEARLY_DEPENDENT * length) {
      names.add(name + "_rest");
      weights.add(times(length / left, rest));
      inKept.add(Map.of(added, 1 / length));
      sum.put(added, left / length);
      return sum;
    }
    names.add(name);
    weights.add(direction);
    inKept.add(times(-1 / left, sum));
    inKept.get(added).put(added, 1 / left);
    return Map.of(added, 1.0);
  }

  static void requireFew(int kept) {
    if (kept > StructureModel.MOST_KEPT) {
      throw Place.of(StructureText.FORCES)
          .fault(
              "the forces and the metric involve too many coordinates and separate loads:"
                  + " the limit is "
                  + StructureModel.MOST_KEPT
                  + ". Put what is linear into the matrices");
    }
  }
}
