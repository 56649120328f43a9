package dev.skerry;

import java.util.Map;

/** The structures that tests share. */
public final class Structures {
  private Structures() {}

  /** Springs in a row, from a wall to a free end, that together have a stiffness of one. */
  public static Matrix springs(int size) {
    Matrix.Builder matrix = Matrix.builder(size);
    for (int i = 0; i < size; i++) {
      matrix.add(i, i, i < size - 1 ? 2 * size : size);
      if (i > 0) {
        matrix.add(i, i - 1, -size).add(i - 1, i, -size);
      }
    }
    return matrix.build();
  }

  /** Equal masses that sum to one. */
  public static Matrix masses(int size) {
    Matrix.Builder matrix = Matrix.builder(size);
    for (int i = 0; i < size; i++) {
      matrix.add(i, i, 1.0 / size);
    }
    return matrix.build();
  }

  /** A chain with the modulus E and the damping a M + b K; its first mode is near w = π/2. */
  public static Study.Builder chain(int size, Map<String, String> forces) {
    return Study.builder()
        .steadySearch(false)
        .structure(
            new Structure(
                Map.of("M", masses(size), "K", springs(size)), "M", "a*M + b*K", "E*K", forces))
        .frequency("w")
        .parameter("a", 0.05)
        .parameter("b", 0.01)
        .parameter("E", 1)
        .parameter("F", 0.05)
        .parameter("k3", 1)
        .sweep("w", 1, 2.5)
        .metric("q" + size);
  }
}
