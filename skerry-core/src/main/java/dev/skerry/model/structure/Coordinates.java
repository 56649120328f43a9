package dev.skerry.model.structure;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Syntax;
import dev.skerry.expression.Walk;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.Parameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The coordinates and directions of a structure that expressions name. Each is a sum of kept ones,
 * whose channels are the variables.
 *
 * <p>An <em>axis</em> is either: the index of a coordinate, or that of a direction after them.
 */
final class Coordinates {
  final KeptDirections kept = new KeptDirections();

  private final Scope scope;
  private final Graph graph;
  private final StructureText text;
  private final List<String> directions;
  private final Map<Integer, String> spellings = new HashMap<>();
  private final Map<Integer, Node> named = new TreeMap<>();

  /** By kept direction. */
  private final Map<Integer, List<Node>> channels = new TreeMap<>();

  Coordinates(Scope scope, StructureText text) {
    this.scope = scope;
    this.text = text;
    graph = scope.graph();
    directions = text.directions().keySet().stream().map(this::checkedName).toList();
  }

  private String checkedName(String typed) {
    Place place = Place.of(StructureText.DIRECTIONS + "." + typed);
    String name = MatrixSums.checkedName(typed, place, scope);
    if (text.names().reserves(name)
        || Scope.isBuiltIn(name)
        || List.of(Parameters.TIME, "pi", "π", "period").contains(name)) {
      throw place.fault("\"" + typed + "\" has a meaning already; rename the direction");
    }
    return name;
  }

  /** The axis with this name. */
  int axis(String typed, Place place) {
    String name = Parser.canonical(typed);
    if (!directions.isEmpty() && !directions.contains(name) && !text.names().resembles(name)) {
      throw place
          .fault("there is no coordinate or direction \"" + typed + "\"")
          .suggesting(name, directions);
    }
    int direction = directions.indexOf(name);
    int axis = direction < 0 ? text.names().index(typed, place) : text.size() + direction;
    spellings.putIfAbsent(axis, name);
    return axis;
  }

  /** The weight of each coordinate in an axis. */
  Map<Integer, Double> weights(int axis) {
    return axis < text.size()
        ? Map.of(axis, 1.0)
        : List.copyOf(text.directions().values()).get(axis - text.size());
  }

  /** An axis as a sum of kept directions, of which there may then be one more. */
  Map<Integer, Double> keep(int axis) {
    return kept.express(spellings.getOrDefault(axis, "q" + (axis + 1)), weights(axis));
  }

  /** Defines what these expressions name, and these further coordinates. */
  void define(List<Syntax> expressions, Set<Integer> further) {
    Map<String, Integer> axes = new HashMap<>();
    for (Syntax expression : expressions) {
      expression.visit(
          part -> {
            String name =
                part instanceof Syntax.Name plain
                    ? plain.name()
                    : part instanceof Syntax.Call call ? call.name() : "";
            if ((text.names().resembles(name) || directions.contains(name))
                && !scope.defines(name)) {
              axes.put(name, axis(name, part.place()));
            }
          });
    }
    Set<Integer> rising = new TreeSet<>(further);
    rising.addAll(axes.values());
    for (int axis : rising) {
      Node sum = graph.constant(0);
      for (Map.Entry<Integer, Double> term : keep(axis).entrySet()) {
        Node variable = channels.computeIfAbsent(term.getKey(), j -> newChannels()).get(0);
        sum = graph.add(sum, graph.multiply(term.getValue(), variable));
      }
      named.put(axis, sum);
    }
    axes.forEach((name, axis) -> scope.define(name, value(axis)));
  }

  /** The value of an axis that is defined. */
  Node value(int axis) {
    return Objects.requireNonNull(named.get(axis));
  }

  /** Lets primes differentiate in time. */
  void definePrime(Node time, Node period) {
    Map<Node, Node> rates = new HashMap<>(Map.of(time, graph.constant(1)));
    for (List<Node> variables : channels.values()) {
      for (int order = 1; order < variables.size(); order++) {
        rates.put(variables.get(order - 1), graph.divide(variables.get(order), period));
      }
    }
    Node zero = graph.constant(0);
    Derivatives inTime = new Derivatives(graph, variable -> rates.getOrDefault(variable, zero));
    scope.definePrime(
        (expression, place) -> {
          for (Node node : Walk.below(List.of(expression), Node::isFast)) {
            if (node.op().jumps()) {
              throw place.fault("an expression that switches has no time derivative");
            }
            if (node.op() == Op.VARIABLE && !rates.containsKey(node)) {
              throw place.fault("the coordinates of a structure take at most two primes");
            }
          }
          return inTime.partial(expression, 0);
        });
  }

  /** The axes that are defined. */
  Set<Integer> named() {
    return named.keySet();
  }

  /** The variables of all named coordinates. */
  List<Node> variables() {
    return channels.values().stream().flatMap(List::stream).toList();
  }

  /** The channels of these kept directions, in the order of {@link BalanceModel}. */
  List<Node> channelsOf(List<Integer> indices) {
    List<Node> ordered = new ArrayList<>();
    for (int order = 0; order < BalanceModel.TERMS; order++) {
      for (int coordinate : indices) {
        ordered.add(channels.getOrDefault(coordinate, newChannels()).get(order));
      }
    }
    return ordered;
  }

  private List<Node> newChannels() {
    return Stream.generate(() -> graph.variable(Node.Pace.FAST)).limit(BalanceModel.TERMS).toList();
  }
}
