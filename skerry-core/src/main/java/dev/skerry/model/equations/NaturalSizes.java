package dev.skerry.model.equations;

import dev.skerry.continuation.Vectors;
import dev.skerry.expression.Evaluator;
import dev.skerry.expression.Node;
import dev.skerry.expression.Op;
import dev.skerry.expression.Walk;
import dev.skerry.model.Parameters;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of the states and of the time at which the terms of each sum are most nearly alike, and
 * the arguments of functions near one: a robust least-squares fit of their logarithms. They are
 * rough, but they change with the units exactly as the states do.
 */
final class NaturalSizes {
  private static final int TIME = 0;
  private static final int REWEIGHTINGS = 4;
  private static final int MOST_ITERATIONS = 200;

  /** Sizes that differ by less than this factor cannot be told apart. */
  private static final double ROUGHNESS = 100;

  /** A forcing sets the time, however the other terms balance. */
  private static final double FORCING_WEIGHT = 30;

  /** A logarithm of a size: a constant plus multiples of the unknown ones. */
  private record Form(double constant, Map<Integer, Double> multiples) {
    static final Form ONE = new Form(0, Map.of());

    static Form of(int unknown) {
      return new Form(0, Map.of(unknown, 1.0));
    }

    Form plus(double factor, Form other) {
      Map<Integer, Double> sum = new TreeMap<>(multiples);
      other.multiples.forEach(
          (unknown, multiple) -> sum.merge(unknown, factor * multiple, Double::sum));
      return new Form(constant + factor * other.constant, sum);
    }
  }

  /** A form that should be zero. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Balance(double constant, int[] unknowns, double[] multiples, double weight) {
    double change(double[] logs) {
      double sum = 0;
      for (int k = 0; k < unknowns.length; k++) {
        sum += multiples[k] * logs[unknowns[k]];
      }
      return sum;
    }
  }

  private final List<List<Node>> chains;
  private final Map<Node, Double> values = new HashMap<>();

  /** A node is absent if it can have any size, as an exponential can. */
  private final Map<Node, Form> forms = new HashMap<>();

  private final List<Balance> balances = new ArrayList<>();
  private final double[] logs;
  private int count;

  NaturalSizes(List<Node> residuals, Unknowns unknowns, Parameters parameters) {
    chains = unknowns.chains();
    forms.put(unknowns.time(), Form.of(TIME));
    count = 1;
    for (List<Node> chain : chains) {
      for (int order = 0; order < chain.size(); order++) {
        forms.put(chain.get(order), Form.of(count).plus(-order, Form.of(TIME)));
      }
      count++;
    }
    List<Node> nodes = Walk.below(residuals);
    List<Node> slow = nodes.stream().filter(node -> !node.isFast()).toList();
    double[] slowValues =
        new Evaluator(parameters.variables(), slow).at(parameters.reference(0.47));
    for (int i = 0; i < slowValues.length; i++) {
      values.put(slow.get(i), slowValues[i]);
      double log = Math.log(Math.abs(slowValues[i]));
      if (Double.isFinite(log)) {
        forms.put(slow.get(i), new Form(log, Map.of()));
      }
    }
    Set<Node> whole = new HashSet<>(residuals);
    nodes.stream().filter(node -> !isSum(node)).forEach(node -> whole.addAll(node.operands()));
    for (Node node : nodes) {
      if (node.isFast() && node.op() != Op.VARIABLE && (!isSum(node) || whole.contains(node))) {
        Form form = isSum(node) ? sum(node) : form(node);
        if (form != null) {
          forms.put(node, form);
        }
      }
    }
    logs = fit();
  }

  /** A typical time. */
  double time() {
    return Math.exp(logs[TIME]);
  }

  /** The size of each state. Sizes that are all much alike count as equal, and near one as one. */
  double[] ofStates() {
    DoubleSummaryStatistics spread =
        IntStream.range(0, chains.size())
            .filter(i -> chains.get(i).size() > 1)
            .mapToDouble(i -> logs[i + 1])
            .summaryStatistics();
    double rough = Math.log(ROUGHNESS);
    double common = Math.abs(spread.getAverage()) < rough / 2 ? 0 : spread.getAverage();
    DoubleStream.Builder sizes = DoubleStream.builder();
    for (int i = 0; i < chains.size(); i++) {
      double log = spread.getMax() - spread.getMin() < rough ? common : logs[i + 1];
      for (int order = 0; order < chains.get(i).size() - 1; order++) {
        sizes.add(Math.exp(Math.max(-100, Math.min(100, log - order * logs[TIME]))));
      }
    }
    return sizes.build().toArray();
  }

  private static boolean isSum(Node node) {
    return node.isFast()
        && (node.op() == Op.ADD || node.op() == Op.SUBTRACT || node.op() == Op.MAX);
  }

  private @Nullable Form sum(Node node) {
    Form size = Form.of(count++);
    boolean known = true;
    for (Node part :
        Walk.below(
            List.of(node),
            inner -> isSum(inner) && (inner.equals(node) || !forms.containsKey(inner)))) {
      for (Node term : part.operands()) {
        Form form = forms.get(term);
        if (form != null) {
          require(form.plus(-1, size), 1);
        }
        known &= form != null || isSum(term) || !term.isFast();
      }
    }
    return known ? size : null;
  }

  private @Nullable Form form(Node node) {
    Form a = forms.get(node.operand(node.op() == Op.SELECT ? 1 : 0));
    Form b = forms.get(node.operand(node.operands().size() - 1));
    return switch (node.op()) {
      case MULTIPLY, DIVIDE ->
          a == null || b == null ? null : a.plus(node.op() == Op.MULTIPLY ? 1 : -1, b);
      case WHOLE_POWER, POW -> power(a, values.getOrDefault(node.operand(1), Double.NaN));
      case SQRT -> power(a, 0.5);
      case CBRT -> power(a, 1 / 3.0);
      case ABS -> a;
      case SELECT -> a == null ? b : a;
      case SIGN, STEP, IS_ZERO, ATAN2 -> Form.ONE;
      default -> {
        if (a != null) {
          require(a, a.multiples.keySet().equals(Set.of(TIME)) ? FORCING_WEIGHT : 1);
        }
        yield switch (node.op()) {
          case EXP, EXPM1, SINH, COSH -> null;
          default -> Form.ONE;
        };
      }
    };
  }

  private static @Nullable Form power(@Nullable Form base, double exponent) {
    return base == null || !Double.isFinite(exponent) ? null : Form.ONE.plus(exponent, base);
  }

  private void require(Form zero, double weight) {
    int[] unknowns = new int[zero.multiples.size()];
    double[] multiples = new double[unknowns.length];
    int k = 0;
    for (Map.Entry<Integer, Double> entry : zero.multiples.entrySet()) {
      unknowns[k] = entry.getKey();
      multiples[k++] = entry.getValue();
    }
    balances.add(new Balance(zero.constant, unknowns, multiples, weight));
  }

  /** Reweighted, so that a term which is meant to be tiny pulls little. */
  private double[] fit() {
    double[] fitted = new double[count];
    double[] weights = new double[balances.size()];
    for (int round = 0; round < REWEIGHTINGS; round++) {
      for (int i = 0; i < weights.length; i++) {
        Balance balance = balances.get(i);
        weights[i] =
            balance.weight
                / (round == 0 ? 1 : 1 + Math.abs(balance.constant + balance.change(fitted)));
      }
      improve(fitted, weights);
    }
    return fitted;
  }

  /** Conjugate gradients on the normal equations, which leave a size that nothing fixes at one. */
  private void improve(double[] fitted, double[] weights) {
    double[] gradient = normal(fitted, weights, 1);
    double[] direction = new double[count];
    double before = 1;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double squared = Vectors.dot(gradient, gradient);
      if (!(squared > 1e-8)) {
        return;
      }
      for (int k = 0; k < count; k++) {
        direction[k] = squared / before * direction[k] - gradient[k];
      }
      double[] bend = normal(direction, weights, 0);
      double length = squared / Vectors.dot(direction, bend);
      for (int k = 0; k < count; k++) {
        fitted[k] += length * direction[k];
        gradient[k] += length * bend[k];
      }
      before = squared;
    }
  }

  /** AᵀW (A x + share · constants). */
  private double[] normal(double[] x, double[] weights, double share) {
    double[] product = new double[count];
    for (int i = 0; i < weights.length; i++) {
      Balance balance = balances.get(i);
      double miss = weights[i] * (share * balance.constant + balance.change(x));
      for (int k = 0; k < balance.unknowns.length; k++) {
        product[balance.unknowns[k]] += balance.multiples[k] * miss;
      }
    }
    return product;
  }
}
