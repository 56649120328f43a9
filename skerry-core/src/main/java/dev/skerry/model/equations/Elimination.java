package dev.skerry.model.equations;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/**
 * Sparse Gaussian elimination on expressions. Pivots are chosen, and cancellation is told, from the
 * entries' values at the samples.
 */
final class Elimination {
  /** An entry that has cancelled to this fraction of its terms is zero. */
  static final double CANCELLED = 1e-13;

  /** An expression with its values at the samples. */
  @SuppressWarnings("ArrayRecordComponent")
  record Entry(Node node, double[] values) {}

  /** The equation Σ entry · unknown + rest = 0. */
  static final class Row {
    final int origin;
    final Map<Integer, Entry> entries = new TreeMap<>();
    Node rest;
    int pivot;

    /** The origin is for the caller to know the row by. */
    Row(int origin, Node rest) {
      this.origin = origin;
      this.rest = rest;
    }

    Entry at(int column) {
      return Objects.requireNonNull(entries.get(column));
    }
  }

  /** The rows that have a pivot, in the order in which they got it. */
  final List<Row> eliminated = new ArrayList<>();

  /** The others. */
  final List<Row> open = new ArrayList<>();

  private final Graph graph;
  private final boolean symbolic;

  /** Unless it is symbolic, only the values are kept right, and the graph does not grow. */
  Elimination(Graph graph, boolean symbolic) {
    this.graph = graph;
    this.symbolic = symbolic;
  }

  void add(Row row) {
    eliminated.forEach(pivotRow -> eliminate(pivotRow, row));
    open.add(row);
  }

  /** Pivots in these columns for as long as some open row has an entry in one. */
  void run(IntPredicate columns) {
    while (true) {
      Row row = null;
      for (Row candidate : open) {
        if ((row == null || candidate.entries.size() < row.entries.size())
            && candidate.entries.keySet().stream().anyMatch(columns::test)) {
          row = candidate;
        }
      }
      if (row == null) {
        return;
      }
      open.remove(row);
      row.pivot = safestColumn(row, columns);
      eliminated.add(row);
      for (Row other : open) {
        eliminate(row, other);
      }
    }
  }

  /** The entry that stays furthest from zero; failing that, the largest at the smallest state. */
  private static int safestColumn(Row row, IntPredicate columns) {
    Comparator<Integer> byClearance = Comparator.comparingDouble(c -> clearance(row.at(c)));
    return row.entries.keySet().stream()
        .filter(columns::test)
        .max(byClearance.thenComparingDouble(column -> Math.abs(row.at(column).values[0])))
        .orElseThrow();
  }

  private static double clearance(Entry entry) {
    var range = Arrays.stream(entry.values).filter(Double::isFinite).summaryStatistics();
    return range.getCount() == 0 ? 0 : Math.max(0, Math.max(range.getMin(), -range.getMax()));
  }

  private void eliminate(Row pivotRow, Row row) {
    Entry below = row.entries.remove(pivotRow.pivot);
    if (below == null) {
      return;
    }
    Entry pivot = pivotRow.at(pivotRow.pivot);
    Node zero = graph.constant(0);
    Node factor = symbolic ? graph.divide(below.node, pivot.node) : zero;
    graph.spend(symbolic ? pivotRow.entries.size() : 0);
    row.rest = graph.subtract(row.rest, graph.multiply(factor, pivotRow.rest));
    pivotRow.entries.forEach(
        (column, above) -> {
          if (column == pivotRow.pivot) {
            return;
          }
          Entry old = row.entries.remove(column);
          double[] values = old == null ? new double[above.values.length] : old.values.clone();
          boolean survives = false;
          for (int k = 0; k < values.length; k++) {
            double change = below.values[k] / pivot.values[k] * above.values[k];
            values[k] -= change;
            survives |= Math.abs(values[k]) > CANCELLED * Math.abs(change);
          }
          if (survives || Arrays.stream(values).noneMatch(Double::isFinite)) {
            Node before = old == null ? zero : old.node;
            Node node = graph.subtract(before, graph.multiply(factor, above.node));
            row.entries.put(column, new Entry(node, values));
          }
        });
  }
}
