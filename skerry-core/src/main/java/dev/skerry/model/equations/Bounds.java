package dev.skerry.model.equations;

import dev.skerry.expression.Node;
import dev.skerry.expression.Parser;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Walk;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The bounds of {@code [states]}, each as an expression that is positive within it. */
final class Bounds {
  final List<String> keys = new ArrayList<>();

  /** In units of a typical size. */
  final List<Node> rooms = new ArrayList<>();

  /** The start, with the states that it leaves out moved within their bounds. */
  final double[] inside;

  private final Scope scope;
  private final Origin origin;
  private final UnaryOperator<Node> inStates;

  /** A bound may stand on anything that follows from the states, a shorthand included. */
  Bounds(StateText text, Scope scope, Origin origin, UnaryOperator<Node> inStates) {
    this.scope = scope;
    this.origin = origin;
    this.inStates = inStates;
    inside = origin.state.clone();
    Set<String> names = new LinkedHashSet<>(text.minima().keySet());
    names.addAll(text.maxima().keySet());
    for (String name : names) {
      String key = "states." + name;
      Node value = bounded(key, name);
      double min = add(key + ".min", value, text.minima().get(name), 1);
      double max = add(key + ".max", value, text.maxima().get(name), -1);
      if (!(min < max)) {
        throw Place.of(key).fault("min must be below max");
      }
      int j = origin.states.indexOf(value);
      if (j >= 0 && (inside[j] < min || inside[j] > max)) {
        if (inside[j] != 0) {
          throw Place.of("start.state." + name)
              .fault("the start lies outside the bounds of " + key);
        }
        inside[j] =
            min > 0 ? Math.min(2 * min, (min + max) / 2) : Math.max(2 * max, (min + max) / 2);
      }
    }
  }

  private Node bounded(String key, String name) {
    if (Parser.isName(name) && !scope.defines(Parser.canonical(name))) {
      origin.index(key, name);
    }
    Node value = inStates.apply(scope.translate(key, name));
    if (Walk.dependents(List.of(value), origin.states).contains(value)) {
      return value;
    }
    throw Place.of(key).fault("\"" + name + "\" is not a state of the model, and depends on none");
  }

  /** Returns the bound's reference value. */
  private double add(String key, Node value, @Nullable String text, int side) {
    if (text == null) {
      return -side * Double.POSITIVE_INFINITY;
    }
    Node bound = scope.translate(key, text);
    if (bound.isFast()) {
      throw Place.of(key).fault("a bound may depend on parameters only");
    }
    UnaryOperator<double[]> both = origin.function(List.of(value, bound));
    double[] near = both.apply(origin.beside(0.5));
    if (!Double.isFinite(near[1])) {
      throw Place.of(key).fault("the bound is not a finite number");
    }
    double size = Math.abs(both.apply(origin.beside(1))[0] - near[0]);
    keys.add(key);
    rooms.add(
        origin.graph.multiply(
            side / (size > 0 && Double.isFinite(size) ? size : 1),
            origin.graph.subtract(value, bound)));
    return near[1];
  }
}
