package dev.skerry.model;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Place;
import dev.skerry.expression.Walk;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes out each {@link Op#STOP} of a model in terms of its slider's place: see {@link Sliders}.
 */
public final class SliderLaw {
  private final Graph g;
  private final List<Node> stops;
  private final List<Node> inputs = new ArrayList<>();

  /**
   * For the sliders in these expressions, whose own kinks have been smoothed if they are to be.
   *
   * @param rounded whether the corners have widths as inputs; if not, the places are the only ones
   */
  public SliderLaw(Graph graph, List<Node> expressions, boolean rounded, String key) {
    g = graph;
    Map<Double, Node> byNumber = new TreeMap<>();
    for (Node node : Walk.below(expressions)) {
      if (node.op() == Op.STOP) {
        byNumber.putIfAbsent(node.operand(2).value(), node);
      }
    }
    stops = List.copyOf(byNumber.values());
    List<Node> arguments = stops.stream().flatMap(stop -> stop.operands().stream()).toList();
    if (Walk.below(arguments).stream().anyMatch(node -> node.op() == Op.STOP)) {
      throw Place.of(key)
          .fault(
              "the force of one joint cannot enter an argument of another; put a mass between them");
    }
    for (int i = 0; i < Sliders.INPUTS * count(); i++) {
      boolean needed = rounded || i % Sliders.INPUTS == Sliders.PLACE;
      inputs.add(needed ? g.variable(Node.Pace.FAST) : g.constant(0));
    }
  }

  public int count() {
    return stops.size();
  }

  public List<Node> places() {
    return IntStream.range(0, count()).mapToObj(j -> input(j, Sliders.PLACE)).toList();
  }

  public List<Node> displacements() {
    return stops.stream().map(stop -> stop.operand(0)).toList();
  }

  /** These variables, with the sliders' inputs after the states. */
  public CompiledFunction.Variables after(CompiledFunction.Variables variables) {

    return new CompiledFunction.Variables(
        Stream.concat(variables.states().stream(), inputs.stream().filter(Node::isFast)).toList(),
        variables.q(),
        variables.phase(),
        variables.settings());
  }

  /** Expressions in terms of the sliders' inputs. */
  public List<Node> applied(List<Node> expressions) {
    List<Double> numbers = stops.stream().map(stop -> stop.operand(2).value()).toList();
    return stops.isEmpty()
        ? expressions
        : Walk.rewrite(
            g,
            expressions,
            (original, node) ->
                node.op() == Op.STOP ? stretch(numbers.indexOf(node.operand(2).value())) : node);
  }

  /** The stretch of a spring. */
  private Node stretch(int slider) {
    Node stuck = g.subtract(stops.get(slider).operand(0), input(slider, Sliders.PLACE));
    Node up = g.subtract(stuck, grip(slider));
    Node down = g.subtract(g.negate(stuck), grip(slider));
    return g.add(
        g.subtract(stuck, g.apply(Op.RAMP, up, input(slider, Sliders.LOW))),
        g.apply(Op.RAMP, down, input(slider, Sliders.HIGH)));
  }

  /** The outputs of {@link Sliders#barriers}. */
  public List<Node> barriers() {
    List<Node> outputs = new ArrayList<>();
    for (int j = 0; j < count(); j++) {
      Node u = stops.get(j).operand(0);
      outputs.add(g.subtract(u, grip(j)));
      outputs.add(g.subtract(g.negate(u), grip(j)));
      outputs.add(stops.get(j).operand(1));
      outputs.add(u);
    }
    return outputs;
  }

  private Node input(int slider, int which) {
    return inputs.get(Sliders.INPUTS * slider + which);
  }

  private Node grip(int slider) {
    Node r = stops.get(slider).operand(1);
    return g.apply(Op.RAMP, r, r.isFast() ? input(slider, Sliders.GRIP) : g.constant(0));
  }
}
