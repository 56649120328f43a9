package dev.skerry.envelope;

import dev.skerry.continuation.Cubic;
import dev.skerry.continuation.Step;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Ending;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.margin.MarginProblem;
import dev.skerry.response.Context;
import dev.skerry.response.Vanishing;
import dev.skerry.response.Walker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The metric values that some realisation has, assembled from the margins. Immutable.
 *
 * <p>At one swept value the margins are candidates for the edges of bands. By Morse theory each
 * adds or takes away one from the Euler characteristic of the set of orbits with a given metric,
 * and along one margin that sign follows the direction of travel. Between two candidates nothing is
 * reachable only if the count is zero, the lower one is a true maximum, and the upper one a true
 * minimum. In any other case the interval is filled, which errs on the safe side.
 */
public final class Envelope {
  /** An interval of reachable values. */
  public record Reach(double low, double high) {}

  /** A place at which an outer edge is no true extremum, so that something lies beyond it. */
  record Doubt(Step<Solution> step, double fraction, int side) {}

  /** A part of a step over which the swept parameter is monotonic; {@code opens} is ±1. */
  private record Piece(
      Step<Solution> step, double start, double end, double startAt, double endAt, int opens) {
    double fraction(double at) {
      return Branch.sweep(step).solve(at, start, end);
    }

    boolean extremal() {
      return extremal(step.from()) || extremal(step.to());
    }

    private boolean extremal(Solution node) {
      return node.margin().index() == 0 && node.scalar(Scalars.ETA) * opens < 1e-3;
    }
  }

  /** One that joins lies where two branches meet, so there is no gap beside it. */
  private record Candidate(
      double value, int opens, @Nullable Piece piece, boolean joins, @Nullable Solution solved) {
    Candidate(double value, int opens, @Nullable Piece piece) {
      this(value, opens, piece, false, null);
    }

    boolean bounds(int sign) {
      return !joins && opens * sign > 0 && (piece == null || piece.extremal());
    }
  }

  private static final int EVEN_SLICES = 120;

  private final Context context;
  private final Onsets onsets;
  private final SignalZeros zeros;
  private final List<Piece> pieces = new ArrayList<>();
  private final MarginEnds marginEnds = new MarginEnds();
  private final double size;

  Envelope(Context context, List<Branch> margins, Onsets onsets, List<SignalZeros.Zero> zeros) {
    this.zeros = new SignalZeros(zeros, margins, context);
    this.context = context;
    this.onsets = onsets;
    double largest = 0;
    for (Branch margin : margins) {
      int first = pieces.size();
      addPieces(margin);
      if (pieces.size() > first) {
        addMarginEnds(margin, pieces.get(first), pieces.get(pieces.size() - 1));
      }
      for (Solution node : margin.nodes()) {
        largest = Math.max(largest, Math.abs(node.metric()));
      }
    }
    size = Math.max(largest, context.typicalMetric());
    marginEnds.pair(size, context.range().span());
  }

  /** Whether an orbit lies on the last of a margin's way to rest, which is not followed. */
  boolean isOnWayToRest(Solution orbit, double slack) {
    return orbit.oscillation() < Walker.ALMOST_RESTING && marginEnds.restsNear(orbit.at(), slack);
  }

  /** The largest magnitude of the metric. */
  double size() {
    return size;
  }

  private void addMarginEnds(Branch margin, Piece first, Piece last) {
    List<Solution> nodes = margin.nodes();
    int leaving = first.endAt() > first.startAt() ? first.opens() : -first.opens();
    int arriving = last.endAt() > last.startAt() ? -last.opens() : last.opens();
    marginEnds.add(
        kindOf(margin.firstEnding(), margin.first()), margin.first(), nodes.get(1), leaving);
    marginEnds.add(
        kindOf(margin.lastEnding(), margin.last()),
        margin.last(),
        nodes.get(nodes.size() - 2),
        arriving);
  }

  /** Rest is also a branch, and has no signal, so a margin may have met it under those names. */
  private Ending kindOf(Ending ending, Solution end) {
    return (ending == Ending.BRANCH || ending == Ending.VANISHES)
            && context.starts().canRest()
            && end.oscillation() < Walker.ALMOST_RESTING
        ? Ending.REST
        : ending;
  }

  private void addPieces(Branch margin) {
    // Rounding can spoil the second-order test at a point, but not along most of a margin.
    double vote = 0;
    for (Step<Solution> step : margin.steps()) {
      Solution node = step.to();
      int parity = node.margin().index() % 2 == 0 ? 1 : -1;
      vote -= parity * Math.signum(node.scalar(Scalars.ETA)) * node.sweepSlope() * step.toSpeed();
    }
    double start = snapped(endOf(margin.firstEnding(), margin.first()));
    double previous = start;
    for (int i = 0; i < margin.steps().size(); i++) {
      Step<Solution> step = margin.steps().get(i);
      Cubic sweep = Branch.sweep(step);
      double[] turns = sweep.turns();
      boolean ends = i == margin.steps().size() - 1;
      for (int k = 0; k <= turns.length; k++) {
        double end = k == turns.length ? 1 : turns[k];
        double next = snapped(sweep.at(end));
        if (ends && k == turns.length) {
          next = margin.closed() ? start : snapped(endOf(margin.lastEnding(), margin.last()));
        }
        int opens = (next > previous) == (vote > 0) ? 1 : -1;
        pieces.add(new Piece(step, k == 0 ? 0 : turns[k - 1], end, previous, next, opens));
        previous = next;
      }
    }
  }

  private static double endOf(Ending ending, Solution end) {
    return ending == Ending.VANISHES ? Vanishing.beyond(end) : end.at();
  }

  /** Moves an end of the range just outside it, so that the end itself has its candidates. */
  private double snapped(double at) {
    Interval range = context.range();
    double slack = 2e-8 * range.span();
    return at < range.from() + slack
        ? range.from() - slack
        : at > range.to() - slack ? range.to() + slack : at;
  }

  private List<Candidate> candidates(double at, @Nullable MarginProblem solver) {
    List<Candidate> candidates = new ArrayList<>();
    int total = 0;
    for (Piece piece : pieces) {
      if (piece.startAt() <= at != piece.endAt() <= at) {
        double fraction = piece.fraction(at);
        Solution solved = solver == null ? null : solved(solver, piece.step(), fraction, at);
        double value = solved == null ? Branch.metric(piece.step()).at(fraction) : solved.metric();
        candidates.add(new Candidate(value, piece.opens(), piece, false, solved));
        total += piece.opens();
      }
    }
    List<Reach> resting = onsets.resting(at, solver == null ? null : solver.workspace);
    for (MarginEnds.Edge edge : marginEnds.edges(at, resting.isEmpty())) {
      candidates.add(new Candidate(edge.value(), edge.opens(), null, edge.joins(), null));
      total += edge.opens();
    }
    for (Reach rest : resting) {
      // Cycles grow out of rest, so the band that their margins leave open ends there.
      int opened = rest.equals(resting.get(0)) ? -total : 0;
      candidates.add(new Candidate(rest.low(), 1 + Math.max(0, opened), null));
      candidates.add(new Candidate(rest.high(), Math.min(0, opened) - 1, null));
      total += opened;
    }
    if (total != 0 && !marginEnds.isEmpty()) {
      candidates.add(
          new Candidate(marginEnds.nearest(at), -total, null, marginEnds.allJoin(), null));
    } else if (total != 0 && !zeros.isEmpty() && total * sign(candidates) < 0) {
      candidates.add(new Candidate(0, -total, null));
    }
    candidates.sort(Comparator.comparingDouble(Candidate::value));
    if (!candidates.isEmpty()) {
      reachZero(candidates, at);
    }
    return candidates;
  }

  /**
   * The level sets round a zero inside the domain can be circles, which add nothing to the count.
   * It then shows only in that the edge next to zero is no extremum, unless another branch hides
   * it.
   */
  private void reachZero(List<Candidate> candidates, double at) {
    int side = candidates.get(0).value() > 0 ? 1 : -1;
    int nearest = side > 0 ? 0 : candidates.size() - 1;
    double height = side * candidates.get(nearest).value();
    if (height > 0
        && (zeros.reaches(at) || (zeros.mayReach(at) && !isEdge(candidates, nearest, side)))) {
      candidates.add(side > 0 ? 0 : candidates.size(), new Candidate(0, 0, null));
    }
  }

  private static double sign(List<Candidate> candidates) {
    return candidates.stream().mapToDouble(Candidate::value).sum();
  }

  private static @Nullable Solution solved(
      MarginProblem solver, Step<Solution> step, double fraction, double at) {
    Solution node = solver.locator.pinned(step, fraction, step.from().basis().size(), at);
    // Where a margin runs steeply, as through the interior, holding the swept value fails.
    node = node != null ? node : solver.locator.at(step, fraction);
    // The cubic of a long step can be too poor a guess, so it is drawn again over a part.
    double cut = fraction < 0.5 ? fraction + 0.25 : fraction - 0.25;
    Solution near = node != null || step.length() < 0.05 ? null : solver.locator.at(step, cut);
    if (near == null) {
      return node;
    }
    Step<Solution> part =
        cut > fraction
            ? solver.locator.between(step.from(), near)
            : solver.locator.between(near, step.to());
    double[] crossings = Branch.sweep(part).crossings(at);
    return crossings.length == 1 ? solved(solver, part, crossings[0], at) : null;
  }

  /**
   * The bands at a swept value.
   *
   * @param edges the points of margins that bound them
   * @param unsolved the points beside which an edge could only be interpolated
   */
  public record Probe(List<Reach> bands, List<Solution> edges, List<Solution> unsolved) {}

  /** The bands at a swept value, with the edges that were solved for them. */
  public Probe probe(double at, MarginProblem solver) {
    List<Candidate> candidates = candidates(at, solver);
    Probe probe = new Probe(bands(candidates), new ArrayList<>(), new ArrayList<>());
    for (Candidate edge : candidates) {
      // An edge at zero is where the signal vanishes, which is exact.
      if (edge.piece() != null
          && Math.abs(edge.value()) > 1e-9 * size
          && probe.bands().stream()
              .anyMatch(band -> band.low() == edge.value() || band.high() == edge.value())) {
        if (edge.solved() != null) {
          probe.edges().add(edge.solved());
        } else if (Math.abs(edge.value()) > Vanishing.NEGLIGIBLE * size) {
          probe.unsolved().add(edge.piece().step().from());
        }
      }
    }
    return probe;
  }

  /** The bands at a swept value, from the cubics between solved points. */
  public List<Reach> interpolated(double at) {
    return bands(candidates(at, null));
  }

  /** The bands at a swept value, with every edge solved for. */
  List<Reach> exact(double at, MarginProblem solver) {
    return bands(candidates(at, solver));
  }

  /** The solved points of the margins that have about this metric, near this swept value. */
  List<Solution> level(double metric, double at, MarginProblem solver) {
    List<Solution> points = new ArrayList<>();
    for (Step<Solution> step : pieces.stream().map(Piece::step).distinct().toList()) {
      for (double fraction : Branch.metric(step).crossings(metric)) {
        if (Math.abs(Branch.sweep(step).at(fraction) - at) < 1e-2 * context.range().span()) {
          Optional.ofNullable(solver.locator.at(step, fraction)).ifPresent(points::add);
        }
      }
    }
    return points;
  }

  private List<Reach> bands(List<Candidate> candidates) {
    List<Reach> bands = new ArrayList<>();
    int count = 0;
    int first = 0;
    for (int k = 0; k < candidates.size(); k++) {
      count += candidates.get(k).opens();
      if (k == candidates.size() - 1
          || (count == 0
              && areApart(candidates.get(k), candidates.get(k + 1))
              && isEdge(candidates, k, -1)
              && isEdge(candidates, k + 1, 1))) {
        bands.add(new Reach(candidates.get(first).value(), candidates.get(k).value()));
        first = k + 1;
      }
    }
    return bands;
  }

  private boolean areApart(Candidate lower, Candidate upper) {
    boolean solved = lower.piece() != null && upper.piece() != null;
    double scale = solved ? 4 * Math.abs(lower.value()) + 1e-6 * size : size;
    return upper.value() - lower.value() > context.tolerance() * scale;
  }

  /** Whether a candidate, or one that only error tells from it, opens (1) or closes (−1) a band. */
  private boolean isEdge(List<Candidate> candidates, int index, int sign) {
    double value = candidates.get(index).value();
    double blur = 3e-4 * Math.abs(value) + 1e-5 * size;
    for (int k = index; k >= 0 && k < candidates.size(); k += sign) {
      if (Math.abs(candidates.get(k).value() - value) <= blur && candidates.get(k).bounds(sign)) {
        return true;
      }
    }
    return false;
  }

  /** Rising swept values that crowd wherever a band starts, ends or bends. */
  public double[] grid() {
    Interval range = context.range();
    double tiny = 1e-7 * range.span();
    TreeSet<Double> values = new TreeSet<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      if (i == 0
          || piece.startAt() != pieces.get(i - 1).endAt()
          || piece.opens() != pieces.get(i - 1).opens()) {
        values.addAll(List.of(piece.startAt() - tiny, piece.startAt() + tiny));
      }
    }
    values.removeIf(at -> at < range.from() + 2 * tiny || at > range.to() - 2 * tiny);
    values.addAll(List.of(range.from(), range.to()));
    for (Piece piece : pieces) {
      int divisions = Branch.divisions(piece.step(), range, context.typicalMetric());
      for (int k = 1; k <= divisions; k++) {
        double at =
            Branch.sweep(piece.step())
                .at(piece.start() + (piece.end() - piece.start()) * k / divisions);
        addApart(
            values,
            at,
            Math.max(tiny, 0.4 * Math.abs(piece.endAt() - piece.startAt()) / divisions));
      }
    }
    for (int i = 1; i < EVEN_SLICES; i++) {
      addApart(
          values, range.from() + range.span() * i / EVEN_SLICES, range.span() / EVEN_SLICES / 2);
    }
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static void addApart(NavigableSet<Double> values, double at, double distance) {
    Double below = values.floor(at);
    Double above = values.ceiling(at);
    if (below != null && above != null && at - below > distance && above - at > distance) {
      values.add(at);
    }
  }

  /** The middle of each stretch over which the lowest or the highest candidate is in doubt. */
  List<Doubt> doubts() {
    List<Doubt> doubts = new ArrayList<>();
    List<List<Doubt>> stretches = List.of(new ArrayList<>(), new ArrayList<>());
    double[] grid = grid();
    for (int i = 0; i <= grid.length; i++) {
      List<Candidate> candidates = i < grid.length ? candidates(grid[i], null) : List.of();
      for (int top = 0; top < 2; top++) {
        int index = top * (candidates.size() - 1);
        Piece piece = candidates.isEmpty() ? null : candidates.get(index).piece();
        List<Doubt> stretch = stretches.get(top);
        if (piece != null && !isEdge(candidates, index, 1 - 2 * top)) {
          stretch.add(new Doubt(piece.step(), piece.fraction(grid[i]), 2 * top - 1));
        } else if (!stretch.isEmpty()) {
          // At a sharp tip, a cubic can overshoot and turn within the error of the swept value.
          double width =
              grid[Math.min(i, grid.length - 1)] - grid[Math.max(0, i - stretch.size() - 1)];
          if (width > 5 * context.tolerance() * context.range().span()) {
            doubts.add(stretch.get(stretch.size() / 2));
          }
          stretch.clear();
        }
      }
    }
    return doubts;
  }

  /** A point of a margin that has no partner across a real part of the range; null if none. */
  public @Nullable Solution unpaired() {
    for (int i = 0; i < EVEN_SLICES; i++) {
      double at = context.range().from() + context.range().span() * (i + 0.41) / EVEN_SLICES;
      List<Candidate> candidates = candidates(at, null);
      if (candidates.stream().mapToInt(Candidate::opens).sum() != 0) {
        return Objects.requireNonNull(candidates.get(0).piece()).step().from();
      }
    }
    return null;
  }
}
