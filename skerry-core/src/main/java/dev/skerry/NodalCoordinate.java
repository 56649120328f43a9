package dev.skerry;

import java.util.List;

/** A coordinate as a finite-element program knows it; see {@link Matrix.Builder#node}. */
record NodalCoordinate(int node, int direction) implements Comparable<NodalCoordinate> {
  private static final List<String> AXES = List.of("", "_x", "_y", "_z", "_rx", "_ry", "_rz");

  String name() {
    return (node < 0 ? "i" + -(long) node : "n" + node)
        + (direction < AXES.size() ? AXES.get(direction) : "_" + direction);
  }

  @Override
  public int compareTo(NodalCoordinate other) {
    return node != other.node
        ? Integer.compare(node, other.node)
        : Integer.compare(direction, other.direction);
  }
}
