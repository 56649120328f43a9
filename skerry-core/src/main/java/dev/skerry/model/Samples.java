package dev.skerry.model;

import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Fixed, scattered points (θ, states, time) at which properties of a model are tried. The units of
 * the states are not known, so their sizes span many decades.
 */
public final class Samples {
  private static final double[] SIZES = {0, 1e-12, 1e-9, 1e-6, 1e-3, 0.1, 1, 1, 3, 3, 3, 1e3};
  private static final double DEVIATION = 0.01;

  private final List<Node> variables = new ArrayList<>();
  private final List<double[]> points = new ArrayList<>();

  public Samples(Parameters parameters, List<Node> states, Node time) {
    variables.addAll(parameters.variables());
    variables.addAll(states);
    variables.add(time);
    SplittableRandom random = new SplittableRandom(1);
    double deviation = DEVIATION * parameters.text().tolerances().radius();
    for (int i = 0; i < 2 * SIZES.length; i++) {
      double[] point = Arrays.copyOf(parameters.reference(random.nextDouble()), variables.size());
      for (int k = ParameterSpace.FIRST_UNCERTAIN; k < parameters.size(); k++) {
        point[k] = deviation * random.nextDouble(-1, 1);
      }
      // Half the points are positive, for models of concentrations and the like.
      for (int k = parameters.size(); k < point.length - 1; k++) {
        point[k] = SIZES[i / 2] * random.nextDouble(i % 2 - 1, 1);
      }
      point[point.length - 1] = random.nextDouble();
      points.add(point);
    }
  }

  public int count() {
    return points.size();
  }

  /** A copy of a point; the time is its last entry. */
  public double[] point(int index) {
    return points.get(index).clone();
  }

  public Evaluator evaluator(List<Node> expressions) {
    return new Evaluator(variables, expressions);
  }

  /** For each expression, its values at all points. */
  public double[][] values(List<Node> expressions) {
    Evaluator evaluator = evaluator(expressions);
    double[][] values = new double[expressions.size()][points.size()];
    for (int point = 0; point < points.size(); point++) {
      double[] here = evaluator.at(points.get(point));
      for (int i = 0; i < here.length; i++) {
        values[i][point] = here[i];
      }
    }
    return values;
  }
}
