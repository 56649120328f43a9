package dev.skerry.model.equations;

import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Place;
import dev.skerry.expression.Walk;
import dev.skerry.model.ParameterText;
import java.util.List;
import java.util.Set;

/** Drops the forcing of a model: every sine and cosine of the time becomes zero. */
public final class Unforced {
  private Unforced() {}

  /** The expressions as they are, unless the parameters are those of a free oscillation. */
  public static List<Node> of(
      List<Node> expressions, Node time, Graph graph, ParameterText parameters) {
    if (!parameters.free()) {
      return expressions;
    }
    Set<Node> timed = Walk.dependents(expressions, List.of(time));
    List<Node> free =
        Walk.rewrite(
            graph,
            expressions,
            (original, node) ->
                timed.contains(original)
                        && (original.op() == Op.SIN || original.op() == Op.COS)
                        && Walk.uses(node, time)
                    ? graph.constant(0)
                    : node);
    if (free.stream().anyMatch(node -> Walk.uses(node, time))) {
      throw Place.of("backbone")
          .fault(
              "a backbone drops the forcing by taking sines and cosines of t for zero, but t occurs outside them");
    }
    return free;
  }
}
