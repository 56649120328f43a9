package dev.skerry.margin;

import dev.skerry.continuation.Step;
import dev.skerry.curve.ActiveSet;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Crest;
import dev.skerry.curve.Metric;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Stationarity;
import dev.skerry.linear.CompletePivotLu;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.Vanishing;
import dev.skerry.response.Workspace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Points at which the metric is stationary over the uncertainty domain, in a form that stays
 * regular at folds. With e = r d, and the {@link Lagrangian} L:
 *
 * <pre>
 *   s = 0     L_a = 0     ρ L_e = v     η² + ‖v‖² = 1     d = P(anchor + v (1 − α) / α)
 * </pre>
 *
 * <p>P projects on the unit domain and ρ is the typical radius. On the boundary of a ball this is
 * the paper's tangency condition, multiplied through by η. The tiny pull α changes nothing there;
 * where v vanishes it carries the curve on through the interior, or along a face of a box, and it
 * fixes coordinates that have no effect. A {@link Question} holds enough scalars to leave a curve.
 */
public final class MarginProblem extends OrbitProblem {
  /** The pull outside a climb. It moves an interior extremum by less than this of the metric. */
  public static final double LEAST_PULL = 5e-6;

  private static final int SWEEP = Reduction.FIRST_PARAMETER;

  /** The columns of the small system: a, σ, then the scalars. */
  private static final int A = 0;

  private static final int SIGMA = 1;
  private static final int FIRST_SCALAR = 2;

  final Question question;
  public final Scalars layout;
  final boolean box;
  final Lagrangian lagrangian;

  /** The size of a large change along each direction of the reduction. */
  final double[] scales;

  /** The direction of the first uncertain coordinate. */
  final int firstAxis;

  final double rho;
  ActiveSet face;

  private final int axes;

  /** Zero for a coordinate that is held at the anchor because it has no effect; else one. */
  private final double[] gains;

  private final CompletePivotLu lu = new CompletePivotLu();
  private final double[] rightSide;
  private final double[] solution;
  private final double[] amounts;
  private final double[] target;
  private final double[] targetScales;
  private final double[] coefficients;

  /** The phases at the node last entered; those found stay within half a period of them. */
  private final double[] knownPhases = new double[Scalars.MOST_HUMPS];

  private double[] orbitWeights = new double[0];
  private double[][] matrix = new double[0][0];
  private int row;

  /** For the study's uncertainty domain. */
  public MarginProblem(Workspace workspace, Question question) {
    this(workspace, question, workspace.context().typicalRadius());
  }

  /** With ρ given; where the damping varies it is a rate of damping. */
  public MarginProblem(Workspace workspace, Question question, double rho) {
    this(workspace, question, rho, new Scalars(axisCount(workspace, question)));
  }

  private MarginProblem(Workspace workspace, Question question, double rho, Scalars layout) {
    super(
        workspace,
        new double[workspace.context().parameters().size()],
        layout.count(),
        free(question, layout.axes()));
    this.question = question;
    this.layout = layout;
    this.rho = rho;
    axes = layout.axes();
    gains = new double[axes];
    Arrays.setAll(
        gains,
        j ->
            question.usesMetric()
                    && !question.variesDamping()
                    && context.traits().inert().contains(j)
                ? 0
                : 1);
    box = axes == 1 || context.parameters().isBox();
    firstAxis = reduction.count() - axes;
    lagrangian = new Lagrangian(workspace, reduction, question.usesMetric());
    face = new ActiveSet(new int[box ? axes : 1], List.of(), new double[axes]);
    rightSide = new double[FIRST_SCALAR + layout.count()];
    solution = new double[rightSide.length];
    scales = new double[reduction.count()];
    amounts = new double[scales.length];
    target = new double[scales.length];
    targetScales = new double[scales.length];
    coefficients = new double[scales.length];
  }

  private static int axisCount(Workspace workspace, Question question) {
    return question.variesDamping() ? 1 : workspace.context().parameters().uncertainCount();
  }

  private static int[] free(Question question, int axes) {
    if (question.variesDamping()) {
      return new int[] {ParameterSpace.SWEEP, ParameterSpace.DAMPING};
    }
    return IntStream.range(0, ParameterSpace.FIRST_UNCERTAIN + axes)
        .filter(i -> i != ParameterSpace.DAMPING || !question.holds(Scalars.DAMPING))
        .toArray();
  }

  /** The index in θ of an uncertain coordinate. */
  public int thetaIndex(int axis) {
    return reduction.free()[firstAxis - Reduction.FIRST_PARAMETER + axis];
  }

  @Override
  public void enter(Solution node) {
    super.enter(node);
    face = node.margin().face();
    for (int h = 0; h < knownPhases.length; h++) {
      lagrangian.crests[h].forget();
      knownPhases[h] = node.scalar(layout.phase(h));
    }
  }

  @Override
  public void writeTheta(double[] u, int at) {
    theta[ParameterSpace.SWEEP] = u[at + Scalars.SWEEP];
    theta[ParameterSpace.DAMPING] = u[at + Scalars.DAMPING];
    for (int j = 0; j < axes; j++) {
      theta[thetaIndex(j)] = u[at + Scalars.RADIUS] * u[at + layout.place(j)];
    }
  }

  @Override
  public void scalarWeights(double[] u, int at, double[] w, int into) {
    double radius = u[at + Scalars.RADIUS];
    Arrays.fill(w, into, into + layout.count(), 0);
    w[into + Scalars.SWEEP] = 1 / (sweepScale() * sweepScale());
    w[into + Scalars.RADIUS] = 0.05 / (rho * rho + radius * radius / 4);
    w[into + Scalars.PULL] = 0.25;
    w[into + Scalars.ETA] = 0.02;
    // Relative, because a small multiplier can change by a factor within a hair of the ball.
    w[into + Scalars.MU] =
        0.003 / (u[at + Scalars.MU] * u[at + Scalars.MU] + 4 * LEAST_PULL * LEAST_PULL);
    for (int j = 0; j < axes; j++) {
      w[into + layout.place(j)] = box ? 0.04 : 0.15;
      w[into + layout.gradient(j)] = 0.02;
    }
    Arrays.fill(w, into + layout.share(0), into + layout.phase(0), 0.1);
  }

  @Override
  public boolean distinguishes(int scalar) {
    return scalar != Scalars.MU && scalar < layout.share(0);
  }

  @Override
  public List<Edge> edges(Solution node) {
    return question.variesDamping()
        ? new ActiveSetChanges(this).ofHumps(node)
        : new ActiveSetChanges(this).of(node);
  }

  @Override
  public @Nullable Step<Solution> leap(List<Step<Solution>> steps, Solution end) {
    return question == Question.PROPAGATION
            || question == Question.CLIMB
            || question == Question.FOLD
        ? new SingularPoints(this).from(steps, end)
        : null;
  }

  /**
   * Where the metric depends mostly on one combination of the parameters, v passes very close to
   * zero, and the place swings right round the ball. A long step would land on the branch with a
   * negative multiplier instead, so the multiplier may shrink only by a factor at a time.
   */
  @Override
  public boolean tooBold(Step<Solution> step) {
    boolean overshoots = step.to().scalar(Scalars.MU) < 0.08 * step.from().scalar(Scalars.MU);
    return (overshoots && mayShrinkFast(step.from()))
        || changesHump(step)
        || step.length() > Vanishing.distance(step.from(), context) + 1e-6;
  }

  /** Whether a held hump's phase has jumped, so that it is another hump now. */
  private boolean changesHump(Step<Solution> step) {
    double size = Math.max(Math.abs(step.from().metric()), Math.abs(step.to().metric()));
    for (int h = 0; h < face.humps().size() && size > 1e-9 * context.typicalMetric(); h++) {
      // The cubic coefficient is what the slopes at both ends leave unexplained.
      if (Math.abs(Branch.scalar(step, layout.phase(h)).d()) > 0.04) {
        return true;
      }
    }
    return false;
  }

  private boolean mayShrinkFast(Solution node) {
    return !box
        && node.margin().face().sides()[0] != 0
        && node.scalar(Scalars.MU) > 8 * node.scalar(Scalars.PULL);
  }

  @Override
  public double stepLimit(Step<Solution> last) {
    Solution node = last.to();
    double shrinking = -node.tangent()[node.basis().size() + Scalars.MU];
    double limit = Math.min(super.stepLimit(last), 0.8 * Vanishing.distance(node, context));
    return mayShrinkFast(node) && shrinking > 0
        ? Math.min(limit, 0.75 * node.scalar(Scalars.MU) / shrinking)
        : limit;
  }

  /** Linearises the orbit and its metric at u, and sets the scales. */
  boolean reduce(double[] u) {
    int at = offset();
    writeTheta(u, at);
    if (!discretisation.linearise(u, theta, reduction)) {
      return false;
    }
    lagrangian.measure(face, u, at + layout.share(0), at + layout.phase(0));
    if (orbitWeights.length < at) {
      orbitWeights = new double[2 * at];
    }
    discretisation.weights(u, orbitWeights);
    double[] kernel = reduction.direction(Reduction.KERNEL);
    double squared = 0;
    for (int i = 0; i < at; i++) {
      squared += orbitWeights[i] * kernel[i] * kernel[i];
    }
    scales[Reduction.KERNEL] = 1 / Math.sqrt(squared);
    scales[SWEEP] = sweepScale();
    scales[SWEEP + 1] = 0.1 / discretisation.period();
    Arrays.fill(scales, firstAxis, scales.length, rho);
    return true;
  }

  @Override
  public boolean linearise(double[] u, double[] step, double[] nullVector) {
    if (!reduce(u)) {
      return false;
    }
    int at = offset();
    targetScales[Reduction.KERNEL] = scales[Reduction.KERNEL];
    targetScales[SWEEP] = question.stationaryInSweep() ? scales[SWEEP] : 0;
    for (int j = 0; j < axes; j++) {
      target[firstAxis + j] = u[at + layout.gradient(j)] / rho;
      targetScales[firstAxis + j] = rho;
    }
    lagrangian.differentiate(u[at + Scalars.ETA], target, targetScales);
    int columns = FIRST_SCALAR + layout.share(face.humps().size());
    matrix = lu.reset(columns - 1, columns);
    Arrays.fill(rightSide, 0);
    row = 0;
    addStationarity(u, at);
    addProjection(u, at);
    addHumps(u, at);
    for (int scalar = 0; scalar <= Scalars.ETA; scalar++) {
      if (question.holds(scalar)) {
        put(scalar, 1);
        row++;
      }
    }
    if (!lu.factor(columns - 1)) {
      return false;
    }
    lu.solve(rightSide, 0, solution);
    spread(u, 1, amounts, step);
    combine(amounts, step);
    Arrays.fill(rightSide, 0);
    lu.solve(rightSide, lu.sign(), solution);
    spread(u, 0, nullAmounts, nullVector);
    combineNull(nullVector);
    return true;
  }

  private void put(int scalar, double entry) {
    matrix[row][FIRST_SCALAR + scalar] += entry;
  }

  /** Adds to the row a multiple of the change of a quantity that has these derivatives. */
  private void putChange(double multiple, double[] derivatives, double[] u, int at) {
    rightSide[row] -= multiple * derivatives[Reduction.CORRECTION];
    matrix[row][A] += multiple * derivatives[Reduction.KERNEL] * scales[Reduction.KERNEL];
    for (int k = SWEEP; k < firstAxis; k++) {
      put(k - SWEEP, multiple * derivatives[k] * scales[k]);
    }
    for (int j = 0; j < axes; j++) {
      double slope = multiple * derivatives[firstAxis + j];
      put(Scalars.RADIUS, slope * u[at + layout.place(j)] * rho);
      put(layout.place(j), slope * u[at + Scalars.RADIUS]);
    }
  }

  private void addStationarity(double[] u, int at) {
    double[] s = reduction.defect();
    double largest = Double.MIN_NORMAL;
    for (int k = Reduction.KERNEL; k < s.length; k++) {
      largest = Math.max(largest, Math.abs(s[k] * scales[k]));
    }
    putChange(1 / largest, s, u, at);
    row++;
    double eta = u[at + Scalars.ETA];
    for (int k = Reduction.KERNEL; k < s.length; k++) {
      double scale = targetScales[k];
      if (scale == 0) {
        continue;
      }
      double throughSize = -eta * lagrangian.metric[k] * lagrangian.relativeValue();
      for (int i = 0; i < s.length; i++) {
        coefficients[i] = lagrangian.hessian[k][i] + throughSize * lagrangian.metric[i];
      }
      putChange(scale, coefficients, u, at);
      matrix[row][SIGMA] = scale * s[k] / largest;
      put(Scalars.ETA, scale * lagrangian.metric[k]);
      for (int h = 0; h < face.humps().size(); h++) {
        Crest crest = lagrangian.crests[h];
        double change = eta * crest.gradient()[k] + throughSize * crest.height();
        put(layout.share(h), scale * lagrangian.heightFactor() * change);
      }
      if (k >= firstAxis) {
        put(layout.gradient(k - firstAxis), -1);
      }
      rightSide[row++] -= scale * (lagrangian.gradient[k] - target[k]);
    }
    addUnitLength(u, at, layout.gradient(0), eta);
  }

  /** The row for a unit vector of one entry for each axis, with η before them unless it is NaN. */
  private void addUnitLength(double[] u, int at, int first, double eta) {
    double squared = 0;
    if (!Double.isNaN(eta)) {
      put(Scalars.ETA, eta);
      squared = eta * eta;
    }
    for (int j = 0; j < axes; j++) {
      put(first + j, u[at + first + j]);
      squared += u[at + first + j] * u[at + first + j];
    }
    rightSide[row++] = (1 - squared) / 2;
  }

  /** α times the point that is projected on the domain. */
  double pulled(double[] u, int at, int axis, ActiveSet on) {
    double pull = u[at + Scalars.PULL];
    return pull * on.anchor()[axis] + (1 - pull) * gains[axis] * u[at + layout.gradient(axis)];
  }

  private void addProjection(double[] u, int at) {
    double pull = u[at + Scalars.PULL];
    boolean onBall = !box && face.sides()[0] != 0;
    int multiplier = onBall ? Scalars.MU : Scalars.PULL;
    for (int j = 0; j < axes; j++) {
      double place = u[at + layout.place(j)];
      if (box && face.sides()[j] != 0) {
        put(layout.place(j), 1);
        rightSide[row++] = face.sides()[j] - place;
      } else {
        put(layout.place(j), u[at + multiplier]);
        put(multiplier, place);
        put(layout.gradient(j), (pull - 1) * gains[j]);
        put(Scalars.PULL, gains[j] * u[at + layout.gradient(j)] - face.anchor()[j]);
        rightSide[row++] = pulled(u, at, j, face) - u[at + multiplier] * place;
      }
    }
    if (onBall) {
      addUnitLength(u, at, layout.place(0), Double.NaN);
    } else {
      put(Scalars.MU, 1);
      put(Scalars.PULL, -1);
      rightSide[row++] = pull - u[at + Scalars.MU];
    }
  }

  /** The shares of a group sum to one, and its humps stay level. */
  private void addHumps(double[] u, int at) {
    int humps = face.humps().size();
    for (int h = 0; h < humps; h++) {
      int leader = face.leaderOf(h);
      if (leader == h) {
        rightSide[row] = 1;
        for (int member = h; member < humps; member++) {
          if (face.leaderOf(member) == h) {
            put(layout.share(member), 1);
            rightSide[row] -= u[at + layout.share(member)];
          }
        }
      } else {
        double scale = 1 / lagrangian.size();
        putChange(scale, lagrangian.crests[h].gradient(), u, at);
        putChange(-scale, lagrangian.crests[leader].gradient(), u, at);
        rightSide[row] -= scale * (level(h) - level(leader));
      }
      row++;
    }
  }

  private double level(int hump) {
    return lagrangian.crests[hump].height() - face.humps().get(hump).offset();
  }

  /** Turns the small system's solution into multiples of the directions, and changes of scalars. */
  private void spread(double[] u, int correction, double[] multiples, double[] change) {
    int at = offset();
    int humps = face.humps().size();
    Arrays.fill(change, at, change.length, 0);
    for (int scalar = 0; scalar < layout.share(humps); scalar++) {
      change[at + scalar] =
          question.holds(Math.min(scalar, Scalars.MU)) ? 0 : solution[FIRST_SCALAR + scalar];
    }
    change[at + Scalars.RADIUS] *= rho;
    multiples[Reduction.CORRECTION] = correction;
    multiples[Reduction.KERNEL] = solution[A] * scales[Reduction.KERNEL];
    for (int k = SWEEP; k < firstAxis; k++) {
      change[at + k - SWEEP] *= scales[k];
      multiples[k] = change[at + k - SWEEP];
    }
    for (int j = 0; j < axes; j++) {
      int place = at + layout.place(j);
      multiples[firstAxis + j] =
          u[place] * change[at + Scalars.RADIUS] + u[at + Scalars.RADIUS] * change[place];
    }
    for (int h = 0; h < humps; h++) {
      Crest crest = lagrangian.crests[h];
      int phase = at + layout.phase(h);
      double top = knownPhases[h] + Math.IEEEremainder(crest.phase() - knownPhases[h], 1);
      change[phase] = correction * (top - u[phase]) + crest.shift(multiples);
    }
  }

  @Override
  public double metricChange(List<Metric.Hump> survey) {
    if (face.humps().isEmpty()) {
      return super.metricChange(survey);
    }
    double change = 0;
    for (int k = 0; k < nullAmounts.length; k++) {
      change += lagrangian.metric[k] * nullAmounts[k];
    }
    return change * lagrangian.size();
  }

  @Override
  public Stationarity stationarity(double[] u, List<Metric.Hump> survey) {
    Metric.Hump rival = null;
    double lead = -0.1;
    for (int h = 0; h < face.humps().size(); h++) {
      lagrangian.crests[h].find(face.humps().get(h).sign(), u[offset() + layout.phase(h)]);
    }
    for (Metric.Hump hump : survey) {
      double over = heightOverHeld(hump) / lagrangian.size();
      if (over > lead) {
        lead = over;
        rival = hump;
      }
    }
    double[][] hessian = lagrangian.hessian;
    int a = Reduction.KERNEL;
    return new Stationarity(
        face,
        question == Question.PROPAGATION ? MorseIndex.of(this, u) : 0,
        lagrangian.gradient[SWEEP] * scales[SWEEP],
        hessian[a][a] * hessian[SWEEP][SWEEP] - hessian[a][SWEEP] * hessian[a][SWEEP],
        rival,
        lead,
        workspace.metric().signalSize());
  }

  /** NaN for a hump that is held itself. */
  private double heightOverHeld(Metric.Hump hump) {
    double highest = Double.NaN;
    for (int h = 0; h < face.humps().size(); h++) {
      ActiveSet.Held held = face.humps().get(h);
      Crest crest = lagrangian.crests[h];
      if (held.sign() == hump.sign()
          && Math.abs(Math.IEEEremainder(crest.phase() - hump.phase(), 1)) < 1e-3) {
        return Double.NaN;
      } else if (held.group() == hump.group() && !(highest > crest.height())) {
        highest = crest.height();
      }
    }
    return hump.height() - highest;
  }
}
