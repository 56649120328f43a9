package dev.skerry.model.structure;

import dev.skerry.linear.sparse.SparseMatrix;
import dev.skerry.model.ParameterText;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A structure as the user states it.
 *
 * @param directions the weights of each, by coordinate
 * @param tensors the terms of each, by the coordinate acted on and then the rising factors
 * @param sums the stiffness, the damping and the mass, so that the index is the derivative's order
 * @param frequency null if the system is self-excited
 */
public record StructureText(
    Map<String, SparseMatrix> matrices,
    CoordinateNames names,
    Map<String, Map<Integer, Double>> directions,
    Map<String, Map<List<Integer>, Double>> tensors,
    List<String> sums,
    Map<String, String> forces,
    @Nullable String frequency,
    int periods,
    String metric,
    ParameterText parameters) {
  static final String FORCES = "model.forces";
  static final String DIRECTIONS = "model.directions";
  static final List<String> SUM_KEYS =
      List.of("model.structure.stiffness", "model.structure.damping", "model.structure.mass");

  /** The number of coordinates. */
  public int size() {
    return names.size();
  }
}
