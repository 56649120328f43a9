package dev.skerry.model.equations;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Place;
import dev.skerry.expression.Walk;
import dev.skerry.model.Region;
import dev.skerry.model.SliderLaw;
import dev.skerry.model.Sliders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The states of a model's equations, followed by the places of its sliders. */
final class SliderStates {
  /**
   * A stuck slider creeps by this share of its spring's stretch in a typical time. No motion shows
   * that, but it leaves one equilibrium, with the spring slack, in place of a continuum.
   */
  private static final double CREEP = 1e-12;

  final List<String> names;
  final int[] successors;
  final double[] sizes;

  /** A slider that the start leaves out has its spring slack. */
  final double[] start;

  private final Origin origin;

  /** With or without the sliders. */
  SliderStates(FirstOrderSystem system, boolean withSliders) {
    origin = system.origin;
    Graph graph = system.graph;
    List<Node> displacements =
        withSliders
            ? new SliderLaw(graph, system.outputs, false, Statements.KEY).displacements()
            : List.of();
    if (system.selfExcited) {
      displacements =
          Walk.substitute(graph, displacements, Map.of(system.period, graph.constant(1)));
    }
    int own = origin.state.length;
    List<String> all = new ArrayList<>(origin.names);
    successors = Arrays.copyOf(system.successors, own + displacements.size());
    sizes = Arrays.copyOf(origin.sizes, successors.length);
    start = Arrays.copyOf(origin.state, successors.length);
    double[] theta = origin.parameters.reference(0.5);
    double[] slack = origin.evaluator(displacements).at(Region.point(theta, origin.state, 0));
    double[] moved = origin.function(displacements).apply(origin.beside(3));
    for (int j = 0; j < displacements.size(); j++) {
      String name = Sliders.name(j);
      if (all.contains(name)) {
        throw Place.of(Statements.KEY)
            .fault("\"" + name + "\" names a joint's slider; rename the unknown");
      }
      all.add(name);
      successors[own + j] = -1;
      double size = Math.abs(moved[j] - slack[j]);
      sizes[own + j] = size > 0 && Double.isFinite(size) ? size : 1;
      start[own + j] = origin.sliders.getOrDefault(name, slack[j]);
    }
    names = List.copyOf(all);
    for (String name : origin.sliders.keySet()) {
      if (withSliders && !names.contains(name)) {
        origin.index("start.state." + name, name);
      }
    }
  }

  /** The rates of the sliders' places between the ends of two slips. */
  List<Node> rates(SliderLaw law) {
    Graph graph = origin.graph;
    return IntStream.range(0, law.count())
        .mapToObj(j -> graph.subtract(law.displacements().get(j), law.places().get(j)))
        .map(stretch -> graph.multiply(CREEP / origin.time, stretch))
        .toList();
  }
}
