package dev.skerry.model.equations;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Walk;
import dev.skerry.model.Samples;
import dev.skerry.model.equations.Elimination.Entry;
import dev.skerry.model.equations.Elimination.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Finds the combinations of expressions that vanish for all states, times and parameters. The
 * coefficients may depend on the parameters. Products are multiplied out and like terms compared,
 * so neither the units nor the smallness of a term can feign an identity.
 */
final class Identities {
  /** The most products of terms that are formed; beyond that no identity is found. */
  private static final int MOST_WORK = 60_000;

  /** The most rows that are left to elimination, once the obvious ones are set aside. */
  private static final int MOST_ROWS = 120;

  private static final int HIGHEST_POWER = 4;

  /** A combination Σ cᵢ factorᵢ · expressionᵢ in each of several components, named by a label. */
  record Candidate(Node label, List<Product> products) {}

  /** One summand of a candidate. */
  record Product(int component, Node factor, Node expression) {}

  private final Graph graph;
  private final Samples samples;
  private final boolean symbolic;
  private final Entry unit;
  private final Map<Node, double[]> values;

  /**
   * Each node as a sum of terms. A term is known by its factors' numbers, negative for divisors.
   */
  private final Map<Node, Map<List<Integer>, Entry>> sums = new HashMap<>();

  private final Map<Node, Integer> factors = new HashMap<>();
  private int work;

  private Identities(Graph graph, Samples samples, Map<Node, double[]> values, boolean symbolic) {
    this.graph = graph;
    this.samples = samples;
    this.values = values;
    this.symbolic = symbolic;
    double[] ones = new double[samples.count()];
    Arrays.fill(ones, 1);
    unit = new Entry(graph.constant(1), ones);
  }

  /** For each independent combination of the candidates that vanishes, that of their labels. */
  static List<Node> among(List<Candidate> candidates, Graph graph, Samples samples) {
    List<Node> roots = new ArrayList<>();
    for (Candidate candidate : candidates) {
      for (Product product : candidate.products) {
        roots.add(product.factor);
        roots.add(product.expression);
      }
    }
    List<Node> nodes = Walk.below(roots);
    Map<Node, double[]> values = slowValues(nodes, samples);
    // Most models have no identity, and numbers alone show that.
    if (new Identities(graph, samples, values, false).find(candidates, nodes).isEmpty()) {
      return List.of();
    }
    Identities identities = new Identities(graph, samples, values, true);
    return identities.simplified(identities.find(candidates, nodes));
  }

  private static Map<Node, double[]> slowValues(List<Node> nodes, Samples samples) {
    List<Node> slow = nodes.stream().filter(node -> !node.isFast()).toList();
    double[][] sampled = samples.values(slow);
    Map<Node, double[]> values = new HashMap<>();
    for (int i = 0; i < sampled.length; i++) {
      values.put(slow.get(i), sampled[i]);
    }
    return values;
  }

  private List<Node> find(List<Candidate> candidates, List<Node> nodes) {
    for (int i = 0; i < nodes.size() && work < MOST_WORK; i++) {
      sums.put(nodes.get(i), expand(nodes.get(i)));
    }
    Map<List<Object>, Integer> columns = new HashMap<>();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < candidates.size() && work < MOST_WORK; i++) {
      Row row = new Row(i, candidates.get(i).label);
      for (Product product : candidates.get(i).products) {
        times(sum(product.factor), sum(product.expression))
            .forEach(
                (term, entry) ->
                    accumulate(
                        row.entries,
                        columns.computeIfAbsent(
                            List.of(product.component, term), key -> columns.size()),
                        entry));
      }
      rows.add(row);
    }
    setAsideLoners(rows, columns.size());
    if (work >= MOST_WORK || rows.size() > MOST_ROWS) {
      return List.of();
    }
    Elimination elimination = new Elimination(graph, symbolic);
    rows.forEach(elimination::add);
    elimination.run(column -> true);
    return elimination.open.stream().map(row -> row.rest).toList();
  }

  /** A row with a term that no other has is in no identity. */
  private static void setAsideLoners(List<Row> rows, int columns) {
    for (boolean removed = true; removed; ) {
      int[] uses = new int[columns];
      rows.forEach(row -> row.entries.keySet().forEach(column -> uses[column]++));
      removed =
          rows.removeIf(row -> row.entries.keySet().stream().anyMatch(column -> uses[column] == 1));
    }
  }

  /** A coefficient such as b / b becomes its number, which also holds where b is zero. */
  private List<Node> simplified(List<Node> combinations) {
    Map<Node, Node> numbers = new HashMap<>();
    slowValues(Walk.below(combinations), samples)
        .forEach(
            (node, sampled) -> {
              if (Arrays.stream(sampled)
                  .allMatch(value -> Math.abs(value - sampled[0]) <= 1e-14 * Math.abs(value))) {
                numbers.put(node, graph.constant(sampled[0]));
              }
            });
    return Walk.substitute(graph, combinations, numbers);
  }

  private Map<List<Integer>, Entry> sum(Node node) {
    return Objects.requireNonNull(sums.get(node));
  }

  private Map<List<Integer>, Entry> expand(Node node) {
    if (!node.isFast()) {
      return node.is(0)
          ? Map.of()
          : Map.of(List.of(), new Entry(node, Objects.requireNonNull(values.get(node))));
    }
    return switch (node.op()) {
      case ADD, SUBTRACT -> {
        Map<List<Integer>, Entry> total = new LinkedHashMap<>(sum(node.operand(0)));
        work += total.size();
        Entry sign =
            node.op() == Op.ADD
                ? unit
                : new Entry(
                    graph.constant(-1), Arrays.stream(unit.values()).map(one -> -one).toArray());
        sum(node.operand(1)).forEach((term, entry) -> accumulate(total, term, times(sign, entry)));
        yield total;
      }
      case MULTIPLY -> times(sum(node.operand(0)), sum(node.operand(1)));
      case DIVIDE -> times(sum(node.operand(0)), factor(node.operand(1), -1));
      case WHOLE_POWER -> {
        if (node.operand(1).value() > HIGHEST_POWER) {
          yield factor(node, 1);
        }
        Map<List<Integer>, Entry> power = sum(node.operand(0));
        for (int k = 1; k < node.operand(1).value(); k++) {
          power = times(power, sum(node.operand(0)));
        }
        yield power;
      }
      default -> factor(node, 1);
    };
  }

  private Map<List<Integer>, Entry> factor(Node node, int exponent) {
    return Map.of(
        List.of(exponent * factors.computeIfAbsent(node, key -> factors.size() + 1)), unit);
  }

  private Map<List<Integer>, Entry> times(
      Map<List<Integer>, Entry> left, Map<List<Integer>, Entry> right) {
    Map<List<Integer>, Entry> product = new LinkedHashMap<>();
    work = (int) Math.min(MOST_WORK, work + (long) left.size() * right.size());
    if (work < MOST_WORK) {
      left.forEach(
          (a, first) ->
              right.forEach(
                  (b, second) -> accumulate(product, merged(a, b), times(first, second))));
    }
    return product;
  }

  private Entry times(Entry a, Entry b) {
    double[] product = new double[a.values().length];
    for (int k = 0; k < product.length; k++) {
      product[k] = a.values()[k] * b.values()[k];
    }
    return new Entry(symbolic ? graph.multiply(a.node(), b.node()) : unit.node(), product);
  }

  private static List<Integer> merged(List<Integer> a, List<Integer> b) {
    List<Integer> term = new ArrayList<>(a);
    for (int factor : b) {
      if (!term.remove(Integer.valueOf(-factor))) {
        term.add(factor);
      }
    }
    Collections.sort(term);
    return term;
  }

  private <K> void accumulate(Map<K, Entry> sum, K term, Entry entry) {
    Entry old = sum.remove(term);
    double[] total = entry.values().clone();
    boolean survives = false;
    for (int k = 0; k < total.length; k++) {
      total[k] += old == null ? 0 : old.values()[k];
      survives |= !(Math.abs(total[k]) <= Elimination.CANCELLED * Math.abs(entry.values()[k]));
    }
    if (survives) {
      sum.put(
          term,
          new Entry(
              old == null || !symbolic ? entry.node() : graph.add(old.node(), entry.node()),
              total));
    }
  }
}
