package dev.skerry.io.matrix;

import static dev.skerry.io.matrix.Faults.fault;
import static dev.skerry.io.matrix.Faults.overLimit;

import dev.skerry.Matrix;
import dev.skerry.text.LongText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The nodes and directions that an export names, in its entries or in a file beside it. */
final class Nodes {
  static final String CALCULIX = ".dof";
  static final String ANSYS = ".mapping";

  private static final List<String> ANSYS_DIRECTIONS =
      List.of("UX", "UY", "UZ", "ROTX", "ROTY", "ROTZ");
  private static final Pattern CALCULIX_LINE = Pattern.compile("(\\d{1,9})\\.(\\d{1,2})");
  private static final Pattern ANSYS_LINE = Pattern.compile("\\d++\\s++(\\d{1,9})\\s++(\\w+)");

  record Coordinate(int node, int direction) {}

  private final Map<Coordinate, Integer> indices = new HashMap<>();

  /** A number for this coordinate, in the order of first mention. */
  int index(int node, int direction) {
    if (direction < 0) {
      throw fault("node " + node + " has the negative direction " + direction);
    }
    int index = indices.computeIfAbsent(new Coordinate(node, direction), unused -> indices.size());
    if (index >= Matrix.MOST_ROWS) {
      throw overLimit(Matrix.MOST_ROWS, "rows");
    }
    return index;
  }

  private List<Coordinate> sorted() {
    return indices.keySet().stream()
        .sorted(Comparator.comparingInt(Coordinate::node).thenComparingInt(Coordinate::direction))
        .toList();
  }

  private int[] ranks() {
    int[] ranks = new int[indices.size()];
    int rank = 0;
    for (Coordinate coordinate : sorted()) {
      ranks[index(coordinate.node, coordinate.direction)] = rank++;
    }
    return ranks;
  }

  /** Sorts entries that were added by {@link #index}, here for rows and there for columns. */
  void order(Entries entries, Nodes ofColumns) {
    int[] rows = ranks();
    int[] columns = ofColumns.ranks();
    if (rows.length == 0) {
      throw fault("the matrix has no entries; if the file is truncated, export it again");
    }
    entries.move(row -> rows[row], column -> columns[column]);
    entries.resize(rows.length, columns.length);
    entries.nodes = sorted();
  }

  /** Names the rows as the file with this ending does, if there is one. */
  static void readBeside(Request request, String ending, Entries entries) {
    request
        .beside(ending)
        .ifPresent(
            file -> {
              List<Coordinate> nodes =
                  read(file, ending.equals(ANSYS) ? ANSYS_LINE : CALCULIX_LINE);
              if (nodes.size() != entries.rows()) {
                throw fault(
                    "the matrix has "
                        + entries.rows()
                        + " rows, but "
                        + file.getFileName()
                        + " names "
                        + nodes.size()
                        + "; one is truncated or from another run, so export both again");
              }
              // The nodes into which a shell is expanded may all bear its number, which then names
              // none.
              entries.nodes = new HashSet<>(nodes).size() == nodes.size() ? nodes : List.of();
            });
  }

  private static List<Coordinate> read(Path file, Pattern pattern) {
    List<Coordinate> nodes = new ArrayList<>();
    List<String> directions = new ArrayList<>(ANSYS_DIRECTIONS);
    try (LongText text = new LongText(file, Export.LIMIT_IN_MEGABYTES)) {
      LongText.Lines lines = text.lines();
      for (String line = lines.next();
          line != null && nodes.size() <= Matrix.MOST_ROWS;
          line = lines.next()) {
        Matcher parts = pattern.matcher(line.strip());
        if (parts.matches()) {
          String direction = parts.group(2);
          boolean numbered = direction.matches("\\d{1,2}");
          if (!numbered && !directions.contains(direction)) {
            directions.add(direction);
          }
          nodes.add(
              new Coordinate(
                  Integer.parseInt(parts.group(1)),
                  numbered ? Integer.parseInt(direction) : directions.indexOf(direction) + 1));
        } else if (!nodes.isEmpty() && !line.isBlank()) {
          throw lines.fault("this line must name a node and a direction");
        }
      }
    }
    return nodes;
  }
}
