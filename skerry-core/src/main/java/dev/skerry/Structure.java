package dev.skerry;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A structural model M q'' + C q' + K q = forces, with coordinates {@code q1} … {@code qn}.
 *
 * <pre>{@code
 * new Structure(
 *     Map.of("M", mass, "K", stiffness),
 *     "M", "a*M + b*K", "E*K",
 *     Map.of("q49", "F*cos(w*t) - k3*q49^3"));
 * }</pre>
 *
 * @param matrices by name, all of one size unless they name their nodes
 * @param mass a sum of matrices times expressions of parameters
 * @param damping such a sum, or "0"
 * @param stiffness such a sum, which may have tensors too, or "0"
 * @param forces what acts on a coordinate or a direction: an expression of time, parameters,
 *     coordinates, directions and their derivatives. A key with a prime, such as {@code z'}, adds
 *     an internal state and gives its rate
 * @param directions by name
 * @param tensors by name
 */
public record Structure(
    Map<String, Matrix> matrices,
    String mass,
    String damping,
    String stiffness,
    Map<String, String> forces,
    Map<String, Direction> directions,
    Map<String, Tensor> tensors) {

  /** A structure without directions and tensors. */
  public Structure(
      Map<String, Matrix> matrices,
      String mass,
      String damping,
      String stiffness,
      Map<String, String> forces) {
    this(matrices, mass, damping, stiffness, forces, Map.of(), Map.of());
  }

  /**
   * Copies the maps, and brings the matrices that name their nodes to the same coordinates.
   *
   * @throws InvalidStudyException if there is no matrix, or their sizes differ
   */
  public Structure {
    matrices = Collections.unmodifiableMap(matched(matrices));
    directions = Collections.unmodifiableMap(new LinkedHashMap<>(directions));
    tensors = Collections.unmodifiableMap(new LinkedHashMap<>(tensors));
    forces = Collections.unmodifiableMap(new LinkedHashMap<>(forces));
    if (matrices.isEmpty()) {
      throw new InvalidStudyException("model.matrices", "a structure needs at least one matrix");
    }
    Map.Entry<String, Matrix> first = matrices.entrySet().iterator().next();
    for (Map.Entry<String, Matrix> other : matrices.entrySet()) {
      if (other.getValue().size() != first.getValue().size()) {
        throw new InvalidStudyException(
            "model.matrices." + other.getKey(),
            describe(other)
                + ", but "
                + describe(first)
                + "; export all matrices for the same coordinates, with the same supports");
      }
    }
    for (Map.Entry<String, Tensor> tensor : tensors.entrySet()) {
      if (tensor.getValue().size() != first.getValue().size()) {
        throw new InvalidStudyException(
            "model.tensors." + tensor.getKey(),
            "the tensor has " + tensor.getValue().size() + " coordinates, but " + describe(first));
      }
    }
  }

  /** An export may leave out the coordinates in which a matrix is zero. */
  private static Map<String, Matrix> matched(Map<String, Matrix> given) {
    List<List<NodalCoordinate>> lists =
        given.values().stream().map(Matrix::nodes).filter(n -> !n.isEmpty()).distinct().toList();
    List<NodalCoordinate> sorted =
        lists.stream().flatMap(List::stream).distinct().sorted().toList();
    List<List<NodalCoordinate>> whole =
        lists.stream().filter(nodes -> nodes.size() == sorted.size()).toList();
    List<NodalCoordinate> all = whole.size() == 1 ? whole.get(0) : sorted;
    Map<String, Matrix> matched = new LinkedHashMap<>();
    given.forEach((name, matrix) -> matched.put(name, matrix.over(all)));
    return matched;
  }

  /** The name of each coordinate by its node, such as n12_x; none if no matrix has nodes. */
  public List<String> nodes() {
    return matrices.values().stream()
        .flatMap(matrix -> matrix.nodes().stream())
        .limit(size())
        .map(NodalCoordinate::name)
        .toList();
  }

  /** The name that {@link Matrix.Builder#node} gives a coordinate. */
  public static String nameOf(int node, int direction) {
    return new NodalCoordinate(node, direction).name();
  }

  /** The number of coordinates. */
  public int size() {
    return matrices.values().iterator().next().size();
  }

  private static String describe(Map.Entry<String, Matrix> named) {
    Matrix matrix = named.getValue();
    String source = matrix.source().isEmpty() ? "" : " (" + matrix.source() + ")";
    return named.getKey() + source + " is " + matrix.size() + " by " + matrix.size();
  }
}
