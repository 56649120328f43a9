package dev.skerry.model.equations;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Place;
import dev.skerry.expression.Scope;
import dev.skerry.expression.Walk;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.Parameters;
import dev.skerry.model.Samples;
import dev.skerry.model.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The period of a forced system, and the change from the time to the phase. */
public final class Forcing {
  public static final String KEY = "model.frequency";

  private static final int RANGE_STEPS = 64;
  private static final int MOST_REPEATS = 64;

  /** A shift far enough to show a slow drift or a late switch. */
  private static final int LATE = 4099;

  private final Graph graph;
  private final Node time;
  private final Node period;
  private final int periods;
  private final Samples samples;

  public Forcing(
      String frequency,
      int periods,
      Scope scope,
      Parameters parameters,
      Node time,
      Samples samples) {
    graph = scope.graph();
    this.time = time;
    this.periods = periods;
    this.samples = samples;
    Node omega = scope.translate(KEY, frequency);
    if (omega.isFast()) {
      throw Place.of(KEY).fault("the frequency may depend on parameters only");
    }
    requirePositive(omega, parameters);
    period = graph.divide(graph.constant(2 * Math.PI * periods), omega);
  }

  public Node period() {
    return period;
  }

  /**
   * Rewrites expressions so that the time's variable stands for the phase. A harmonic of the
   * forcing then no longer depends on the frequency, which spares its derivatives.
   */
  public List<Node> inPhase(List<Node> expressions) {
    Derivatives byTime = new Derivatives(graph, List.of(time));
    Node phase = graph.variable(Node.Pace.FAST);
    Map<Node, Node> atStart = Map.of(time, graph.constant(0));
    List<Node> harmonic =
        Walk.rewrite(
            graph,
            expressions,
            (original, node) -> {
              if (node.op() != Op.SIN && node.op() != Op.COS) {
                return node;
              }
              double turns = turnsInPeriod(byTime.partial(node.operand(0), 0));
              if (Double.isNaN(turns) || switches(node.operand(0))) {
                return node;
              }
              Node offset = Walk.substitute(graph, List.of(node.operand(0)), atStart).get(0);
              return graph.apply(
                  node.op() == Op.SIN ? Op.SIN_TURNS : Op.COS_TURNS,
                  graph.add(graph.multiply(turns, phase), graph.multiply(0.5 / Math.PI, offset)));
            });
    return Walk.substitute(
        graph, harmonic, Map.of(time, graph.multiply(period, time), phase, time));
  }

  /** The index of the first of these expressions of the phase that is not periodic, or -1. */
  public int firstAperiodic(List<Node> expressions) {
    Shifts shifts = new Shifts(expressions);
    int first = shifts.firstChangedBy(1);
    return first >= 0 ? first : shifts.firstChangedBy(LATE);
  }

  /** See {@link OdeModel#repeats}. */
  public int repeats(List<Node> expressions) {
    if (Walk.dependents(expressions, List.of(time)).size() == 1) {
      return periods;
    }
    Shifts shifts = new Shifts(expressions);
    for (int n = MOST_REPEATS; n > 1; n--) {
      if (shifts.firstChangedBy(1.0 / n) < 0) {
        return n;
      }
    }
    return 1;
  }

  /** Compares expressions with themselves at a later phase. */
  private final class Shifts {
    private final Evaluator evaluator;
    private final List<double[]> values = new ArrayList<>();
    private final List<double[]> allowances = new ArrayList<>();

    private Shifts(List<Node> expressions) {
      evaluator = samples.evaluator(expressions);
      for (int sample = 0; sample < samples.count(); sample++) {
        double[] here = shifted(sample, 0);
        double[] near = shifted(sample, 0.137);
        double[] far = shifted(sample, 0.618);
        double[] allowance = new double[here.length];
        for (int i = 0; i < here.length; i++) {
          double swing = Math.abs(near[i] - here[i]) + Math.abs(far[i] - here[i]);
          allowance[i] = 1e-7 * swing + 1e-11 * Math.abs(here[i]);
        }
        values.add(here);
        allowances.add(allowance);
      }
    }

    private int firstChangedBy(double shift) {
      for (int sample = 0; sample < samples.count(); sample++) {
        double[] later = shifted(sample, shift);
        for (int i = 0; i < later.length; i++) {
          if (Math.abs(later[i] - values.get(sample)[i]) > allowances.get(sample)[i]) {
            return i;
          }
        }
      }
      return -1;
    }

    private double[] shifted(int sample, double shift) {
      double[] point = samples.point(sample);
      point[point.length - 1] += shift;
      return evaluator.at(point);
    }
  }

  /** The whole turns that an angle with this rate makes in a period, at every θ; otherwise NaN. */
  private double turnsInPeriod(Node rate) {
    if (rate.isFast() || rate.is(0)) {
      return Double.NaN;
    }
    double[] angles = samples.values(List.of(graph.multiply(rate, period)))[0];
    double turns = Math.rint(angles[0] / (2 * Math.PI));
    boolean whole =
        Arrays.stream(angles).allMatch(a -> Math.abs(a / (2 * Math.PI * turns) - 1) < 1e-13);
    return whole ? turns : Double.NaN;
  }

  private static boolean switches(Node angle) {
    return Walk.below(List.of(angle), Node::isFast).stream().anyMatch(node -> node.op().jumps());
  }

  private static void requirePositive(Node omega, Parameters parameters) {
    Evaluator evaluator = new Evaluator(parameters.variables(), List.of(omega));
    for (int step = 0; step <= RANGE_STEPS; step++) {
      double[] theta = parameters.reference((double) step / RANGE_STEPS);
      double value = evaluator.at(theta)[0];
      if (!(value > 0 && Double.isFinite(value))) {
        String found =
            "the forcing frequency must be above zero, but is " + Wording.number(value, 4);
        throw omega.isConstant()
            ? Place.of(KEY).fault(found)
            : Place.of("sweep.range")
                .fault(
                    found
                        + " at "
                        + parameters.text().sweep()
                        + " = "
                        + Wording.number(theta[ParameterSpace.SWEEP], 4));
      }
    }
  }
}
