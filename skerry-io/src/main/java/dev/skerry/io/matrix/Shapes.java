package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;

import dev.skerry.Structure;
import dev.skerry.Tensor;
import dev.skerry.io.table.Row;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Makes a vector or a tensor of the entries of a file. */
final class Shapes {
  private Shapes() {}

  static double[] vector(Entries entries, Request request, int size, List<String> nodes) {
    double[] vector = new double[size];
    String said = request.said().getOrDefault("column", "");
    int[] named = named(entries, size, nodes);
    if (said.isEmpty() && named.length == 0 && entries.rows() == 1 && entries.columns() == size) {
      entries.forEach((row, column, value) -> vector[column] += value);
      return vector;
    }
    if ((named.length == 0 && entries.rows() != size) || entries.shape().length > 2) {
      throw fault("the array is " + entries.size() + ", but the matrices have " + size + " rows");
    }
    int chosen =
        said.matches("\\d{1,9}")
            ? Integer.parseInt(said)
            : said.isEmpty() && entries.columns() == 1 ? 1 : 0;
    if (chosen < 1 || chosen > entries.columns()) {
      throw fault(
          "choose one of the columns 1 to "
              + entries.columns()
              + ", as in "
              + request.advice("column", "1")
              + (entries.columns() == 2
                  ? ", or give decimal = \"comma\" if the numbers have one"
                  : ""));
    }
    int mirror =
        entries.storage == Entries.Storage.GENERAL || entries.rows() != entries.columns()
            ? 0
            : Triangles.mirror(entries, request);
    entries.forEach(
        (row, column, value) -> {
          if (column == chosen - 1) {
            vector[named.length == 0 ? row : named[row]] += value;
          } else if (row == chosen - 1 && mirror != 0) {
            vector[named.length == 0 ? column : named[column]] += mirror * value;
          }
        });
    return vector;
  }

  /** The coordinate of each row, if the file names them as the structure does; otherwise none. */
  private static int[] named(Entries entries, int size, List<String> nodes) {
    List<String> names =
        entries.nodes.isEmpty() || nodes.isEmpty()
            ? entries.labels
            : entries.nodes.stream()
                .map(row -> Structure.nameOf(row.node(), row.direction()))
                .toList();
    if (names.stream().noneMatch(name -> name.matches("q\\d+|[ni]\\d+(_\\w+)?"))) {
      return new int[0];
    }
    Map<String, Integer> indices = new HashMap<>();
    nodes.forEach(name -> indices.put(name, indices.size()));
    IntStream.range(0, size).forEach(i -> indices.put("q" + (i + 1), i));
    return names.stream()
        .mapToInt(
            name ->
                Optional.ofNullable(indices.get(name))
                    .orElseThrow(
                        () -> fault("the matrices have no coordinate " + Row.quoted(name))))
        .toArray();
  }

  /** The order of a term's factors does not matter, so neither does that of unfolded columns. */
  static Tensor tensor(Entries entries, int size) {
    int[] shape = entries.shape();
    long square = (long) size * size;
    boolean whole = shape.length > 2 && Arrays.stream(shape).allMatch(length -> length == size);
    boolean unfolded = shape.length == 2 && shape[0] == size && size > 1;
    int indices =
        whole
            ? shape.length
            : !unfolded ? 0 : shape[1] == square ? 3 : shape[1] == square * size ? 4 : 0;
    if (indices != 3 && indices != 4) {
      throw fault(
          "the array is "
              + entries.size()
              + ", but a tensor has three or four dimensions of "
              + size
              + "; or list its entries, with the indices before each value");
    }
    Tensor.Builder tensor = Tensor.builder(size);
    entries.forEach(
        (row, column, value) -> {
          int[] place = {row, column % size, column / size % size, column / size / size};
          tensor.add(Arrays.copyOf(place, indices), value);
        });
    return tensor.build();
  }
}
