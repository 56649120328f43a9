package dev.skerry.model.equations;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Place;
import dev.skerry.expression.Walk;
import dev.skerry.model.Angles;
import dev.skerry.model.Samples;
import dev.skerry.model.equations.Identities.Candidate;
import dev.skerry.model.equations.Identities.Product;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the angles from the equations: the directions in which the states act through sines and
 * cosines alone, and along each the least shift that turns all of those by whole turns.
 */
final class AngleSearch {
  /** The largest gear ratio, or harmonic, that is recognised. */
  private static final int MOST_TURNS = 64;

  private static final double WHOLE = 1e-9;

  private final Origin origin;
  private final Graph graph;
  private final Derivatives derivatives;

  private AngleSearch(Origin origin) {
    this.origin = origin;
    graph = origin.graph;
    derivatives = new Derivatives(graph, origin.states);
  }

  /**
   * Finds them.
   *
   * @param outputs all that a shift must leave alone
   * @param declared what the user says is an angle, or is none
   */
  static Angles of(
      List<Node> outputs,
      Node metric,
      Map<String, Boolean> declared,
      Origin origin,
      Samples samples) {
    AngleSearch search = new AngleSearch(origin);
    Map<Node, double[]> waves = search.waves(outputs);
    if (waves.isEmpty() && declared.isEmpty()) {
      return Angles.NONE;
    }
    List<Node> fixed = new ArrayList<>(outputs);
    Set<Integer> claimed = new TreeSet<>();
    declared.forEach(
        (name, isAngle) -> {
          int state = origin.index("states." + name, name);
          if (isAngle) {
            claimed.add(state);
          } else {
            fixed.add(origin.states.get(state));
          }
        });
    Predicate<double[]> changesOutputs = search.changes(fixed);
    List<double[]> shifts = new ArrayList<>();
    for (double[] direction :
        dualBasis(search.freeDirections(fixed, waves.keySet(), samples), waves.values())) {
      double[] shift = wholeMultiple(direction, waves.values());
      if (shift != null && !changesOutputs.test(shift)) {
        // Orbits that the metric tells apart are not the same.
        double[] longer = wholeMultiple(shift, search.waves(List.of(metric)).values());
        shifts.add(longer == null ? shift : longer);
      }
    }
    claimed.removeIf(state -> shifts.stream().anyMatch(shift -> shift[state] != 0));
    search.addClaimed(claimed, changesOutputs, shifts);
    shorten(shifts);
    return shifts.isEmpty()
        ? Angles.NONE
        : new Angles(shifts, origin.state, search.changes(List.of(metric)));
  }

  /** Takes whole multiples of each other from them, so that each turns as few states as it can. */
  private static void shorten(List<double[]> shifts) {
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < shifts.size(); i++) {
        for (double[] other : shifts) {
          double[] shift = shifts.get(i);
          double along = turns(other, shift) / turns(other, other);
          if (!Arrays.equals(shift, other) && Math.abs(along) > 0.51) {
            Arrays.setAll(shift, j -> sum(shift[j], -Math.rint(along) * other[j]));
            changed = true;
          }
        }
      }
    }
  }

  /** Each turns by 2π: alone, or else together with the others that cannot. */
  private void addClaimed(
      Set<Integer> claimed, Predicate<double[]> changesOutputs, List<double[]> shifts) {
    double[] together = new double[origin.state.length];
    String first = null;
    for (int state : claimed) {
      double[] alone = new double[together.length];
      alone[state] = 2 * Math.PI;
      if (changesOutputs.test(alone)) {
        together[state] = alone[state];
        first = first == null ? origin.names.get(state) : first;
      } else {
        shifts.add(alone);
      }
    }
    if (first != null && changesOutputs.test(together)) {
      throw Place.of("states." + first + ".angle")
          .fault(
              "the equations or the bounds change when " + first + " gains 2π, so it is no angle");
    } else if (first != null) {
      shifts.add(together);
    }
  }

  /**
   * The periodic functions of a fixed sum of states, each with its turns per unit of each state.
   */
  private Map<Node, double[]> waves(List<Node> expressions) {
    Map<Node, double[]> waves = new LinkedHashMap<>();
    for (Node node : Walk.below(expressions, Node::isFast)) {
      if (node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.TAN) {
        double[] turns = slopes(node.operand(0), node.op() == Op.TAN ? Math.PI : 2 * Math.PI);
        if (turns != null) {
          waves.put(node, turns);
        }
      }
    }
    return waves;
  }

  /** The gradient in this unit; null if it is zero or not a matter of plain numbers. */
  private double @Nullable [] slopes(Node sum, double unit) {
    Derivatives.Gradient gradient = derivatives.gradient(sum);
    if (gradient.size() == 0 || !Arrays.stream(gradient.entries()).allMatch(Node::isConstant)) {
      return null;
    }
    double[] slopes = new double[origin.state.length];
    for (int k = 0; k < gradient.size(); k++) {
      slopes[gradient.variables()[k]] = gradient.entries()[k].value() / unit;
    }
    return slopes;
  }

  /** A basis of the directions in which nothing changes while the waves are held. */
  private List<double[]> freeDirections(List<Node> outputs, Set<Node> waves, Samples samples) {
    Map<Node, Node> held = new HashMap<>();
    waves.forEach(wave -> held.put(wave, graph.variable(Node.Pace.FAST)));
    List<Node> rest = new ArrayList<>(Walk.substitute(graph, outputs, held));
    // A jump has no derivative to show what it depends on.
    Walk.below(rest, Node::isFast).stream()
        .filter(node -> node.op().jumps())
        .forEach(jump -> rest.add(jump.operand(0)));
    List<Candidate> candidates =
        origin.states.stream().map(state -> new Candidate(state, new ArrayList<>())).toList();
    for (int i = 0; i < rest.size(); i++) {
      Derivatives.Gradient gradient = derivatives.gradient(rest.get(i));
      for (int k = 0; k < gradient.size(); k++) {
        candidates
            .get(gradient.variables()[k])
            .products()
            .add(new Product(i, graph.constant(1), gradient.entries()[k]));
      }
    }
    List<double[]> directions = new ArrayList<>();
    for (Node combination : Identities.among(candidates, graph, samples)) {
      double[] direction = slopes(combination, 1);
      if (direction != null) {
        directions.add(direction);
      }
    }
    return directions;
  }

  /** Combinations of the directions that each turn one of the slowest waves once, and no other. */
  private static List<double[]> dualBasis(List<double[]> directions, Collection<double[]> waves) {
    List<double[]> open = new ArrayList<>(directions);
    List<double[]> basis = new ArrayList<>();
    Comparator<double[]> bySpeed =
        Comparator.comparingDouble(wave -> Arrays.stream(wave).map(Math::abs).sum());
    for (double[] wave : waves.stream().sorted(bySpeed).toList()) {
      double[] pivot =
          open.stream().filter(direction -> turns(wave, direction) != 0).findFirst().orElse(null);
      if (pivot != null) {
        open.remove(pivot);
        double[] once = Arrays.stream(pivot).map(entry -> entry / turns(wave, pivot)).toArray();
        UnaryOperator<double[]> reduced =
            other ->
                IntStream.range(0, once.length)
                    .mapToDouble(j -> sum(other[j], -turns(wave, other) * once[j]))
                    .toArray();
        open.replaceAll(reduced);
        basis.replaceAll(reduced);
        basis.add(once);
      }
    }
    return basis;
  }

  private static double @Nullable [] wholeMultiple(double[] direction, Collection<double[]> waves) {
    for (int count = 1; count <= MOST_TURNS; count++) {
      int times = count;
      double[] shift = Arrays.stream(direction).map(entry -> times * entry).toArray();
      if (waves.stream()
          .mapToDouble(wave -> turns(wave, shift))
          .allMatch(turns -> Math.abs(turns - Math.rint(turns)) < WHOLE)) {
        return shift;
      }
    }
    return null;
  }

  private static double turns(double[] wave, double[] shift) {
    return IntStream.range(0, wave.length)
        .mapToDouble(j -> wave[j] * shift[j])
        .reduce(0, AngleSearch::sum);
  }

  /** Exactly zero if it cancels. */
  private static double sum(double a, double b) {
    return Math.abs(a + b) <= WHOLE * Math.abs(a) ? 0 : a + b;
  }

  /**
   * Whether a shift changes some expression by more than rounding, against what a part of it does.
   */
  private Predicate<double[]> changes(List<Node> expressions) {
    UnaryOperator<double[]> function = origin.function(expressions);
    List<double[]> probes = List.of(origin.beside(0.7), origin.beside(-1.9));
    return shift ->
        probes.stream()
            .anyMatch(
                probe -> {
                  DoubleFunction<double[]> moved =
                      share ->
                          function.apply(
                              IntStream.range(0, probe.length)
                                  .mapToDouble(j -> probe[j] + share * shift[j])
                                  .toArray());
                  double[] here = moved.apply(0);
                  double[] between = moved.apply(0.382);
                  double[] there = moved.apply(1);
                  return IntStream.range(0, here.length)
                      .anyMatch(
                          i ->
                              Math.abs(there[i] - here[i])
                                  > 1e-7 * Math.abs(between[i] - here[i])
                                      + 1e-9 * Math.abs(here[i]));
                });
  }
}
