package dev.skerry.model.structure;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import dev.skerry.expression.Walk;
import dev.skerry.model.Wording;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The names of a structure's coordinates: q1 … qn, and those of their nodes. Immutable. */
public final class CoordinateNames {
  private static final Pattern NUMBERED = Pattern.compile("q\\d+");
  private static final Pattern NODAL = Pattern.compile("([ni]\\d+)(_\\w+)?");

  private final int size;
  private final List<String> internal = new ArrayList<>();
  private final Map<String, Integer> nodal = new LinkedHashMap<>();

  /** For this many coordinates, with a name such as n12_x for each of them or for none. */
  public CoordinateNames(int size, List<String> nodes) {
    this.size = size;
    nodes.forEach(name -> nodal.put(name, nodal.size()));
  }

  /** The same names, and then these for further coordinates. */
  CoordinateNames withInternal(List<String> names) {
    CoordinateNames all = new CoordinateNames(size, List.copyOf(nodal.keySet()));
    all.internal.addAll(names);
    return all;
  }

  int size() {
    return size + internal.size();
  }

  /** The name under which a coordinate is stored. */
  String of(int index) {
    return index < size ? "q" + (index + 1) : internal.get(index - size);
  }

  /** Whether a name is that of a coordinate, or could be taken for one. */
  boolean reserves(String name) {
    return NUMBERED.matcher(name).matches() || nodal.containsKey(name) || internal.contains(name);
  }

  /** Whether a name that means nothing else was meant as a coordinate's. */
  boolean resembles(String name) {
    return reserves(name) || (name.contains("_") && NODAL.matcher(name).matches());
  }

  /** The index, from zero, of the coordinate with this name. */
  int index(String typed, Place place) {
    String name = Parser.canonical(typed);
    if (name.matches("q[1-9]\\d{0,8}") && Integer.parseInt(name.substring(1)) <= size) {
      return Integer.parseInt(name.substring(1)) - 1;
    }
    if (internal.contains(name)) {
      return size + internal.indexOf(name);
    }
    Integer index = nodal.get(name);
    if (index == null) {
      throw place.fault("there is no coordinate \"" + typed + "\": " + known(name));
    }
    return index;
  }

  private String known(String name) {
    Matcher parts = NODAL.matcher(name);
    if (!parts.matches() || nodal.isEmpty()) {
      return "the matrices have "
          + Wording.count(size, "row")
          + (parts.matches() ? " and name no nodes" : "")
          + ", so use q1 to q"
          + size;
    }
    List<String> ofNode =
        nodal.keySet().stream().filter(known -> known.startsWith(parts.group(1) + "_")).toList();
    return ofNode.isEmpty()
        ? "the matrices leave that node out, as they do one that is held"
        : "that node has " + String.join(", ", ofNode);
  }

  /** The weights that are not zero, by coordinate, of a direction given as a sum or as a vector. */
  public Map<Integer, Double> weights(String direction, String sum, double[] vector) {
    Place place = Place.of(StructureText.DIRECTIONS + "." + direction);
    Map<Integer, Double> weights = new TreeMap<>();
    if (vector.length == 0) {
      addTerms(Parser.expression(place.key(), sum), weights);
    } else if (vector.length == size) {
      IntStream.range(0, size).forEach(i -> weights.put(i, vector[i]));
    } else {
      throw place.fault(
          "the vector has "
              + Wording.count(vector.length, "number")
              + ", but the matrices have "
              + Wording.count(size, "row"));
    }
    weights.values().removeIf(weight -> weight == 0);
    double largest = weights.values().stream().mapToDouble(Math::abs).max().orElse(0);
    if (!(largest > 1e-100 && largest < 1e100)) {
      throw place.fault("the weights must be finite, and not all zero");
    }
    return weights;
  }

  private void addTerms(Syntax sum, Map<Integer, Double> weights) {
    Graph graph = new Graph(sum.place().key());
    Scope scope = new Scope(graph);
    String rule = "a direction is a sum of coordinates times numbers, as in \"q3 - q7\"";
    Map<Integer, Node> variables = new LinkedHashMap<>();
    sum.visit(
        part -> {
          if (part instanceof Syntax.Name name && !name.name().matches("pi|π")) {
            if (!resembles(name.name()) && !NODAL.matcher(name.name()).matches()) {
              throw part.place().fault(rule + ", or a file, as in { file = \"tip.csv\" }");
            }
            int index = index(name.name(), part.place());
            scope.define(
                name.name(), variables.computeIfAbsent(index, i -> graph.variable(Node.Pace.FAST)));
          }
        });
    Node value = scope.translate(sum);
    List<Node> below = Walk.below(List.of(value), Node::isFast);
    Derivatives slopes = new Derivatives(graph, List.copyOf(variables.values()));
    Map<Node, Node> zeros = new HashMap<>();
    for (Map.Entry<Integer, Node> variable : variables.entrySet()) {
      Node slope = slopes.partial(value, zeros.size());
      if (!slope.isConstant()) {
        throw sum.place().fault(rule);
      }
      weights.put(variable.getKey(), slope.value());
      zeros.put(variable.getValue(), graph.constant(0));
    }
    if (below.stream().anyMatch(node -> node.op().jumps())
        || !Walk.substitute(graph, List.of(value), zeros).get(0).is(0)) {
      throw sum.place().fault(rule);
    }
  }
}
