package dev.skerry.backbone;

import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Envelope;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Reduction;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Bands for a model with joints. Where one starts to slip a margin has a cusp, which continuation
 * cannot pass. So the points of the margins are found one amplitude at a time, by the Frank–Wolfe
 * method, from the reference system or the extreme at the next larger amplitude.
 */
final class ClimbedBands implements Bands {
  /** The least factor between two amplitudes at which the band is solved for drawing. */
  private static final double SPACING = 1.08;

  private static final int MOST_ITERATIONS = 20;

  /** The realisations with the lowest and the highest frequency at the amplitude of a point. */
  private record Station(Solution node, Solution low, Solution high) {}

  private final Workspace workspace;
  private final Domain domain;
  private final Reduction reduction;
  private final NavigableMap<Double, Station> stations = new TreeMap<>();
  private final List<Unresolved> unresolved = new ArrayList<>();

  ClimbedBands(Context context, List<Branch> branches, double radius) {
    workspace = context.workspace();
    domain = Domain.of(context.parameters(), radius);
    reduction =
        new Reduction(
            IntStream.range(ParameterSpace.FIRST_UNCERTAIN, context.parameters().size()).toArray());
    List<Solution> falling =
        branches.stream()
            .flatMap(branch -> branch.nodes().stream())
            .sorted(Comparator.comparingDouble(node -> -node.oscillation()))
            .toList();
    Station last = null;
    for (Solution node : falling) {
      if (last == null
          || SPACING * node.oscillation() < last.node.oscillation()
          || node.equals(falling.get(falling.size() - 1))) {
        Station found = context.workers().cancelled() ? null : station(node, last);
        if (found != null) {
          stations.put(node.at(), found);
          last = found;
        } else if (last == null
            || Math.pow(SPACING, 4) * node.oscillation() < last.node.oscillation()) {
          unresolved.add(new Unresolved(Unresolved.Kind.VALUE_NOT_SOLVED, radius, node));
        }
      }
    }
  }

  private @Nullable Station station(Solution node, @Nullable Station near) {
    Solution low = extreme(node, near == null ? null : near.low, -1);
    Solution high = extreme(node, near == null ? null : near.high, 1);
    return low == null || high == null ? null : new Station(node, low, high);
  }

  /** A stuck joint hides its slip force from the gradient, but not from the nearby extreme. */
  private @Nullable Solution extreme(Solution node, @Nullable Solution near, int side) {
    Solution here = node;
    if (near != null) {
      Solution same = solve(near, near.theta(), node.at());
      same = same != null ? same : moved(node, near.theta());
      if (same == null) {
        return null;
      }
      here =
          side * (same.metric() - node.metric()) >= -workspace.context().tolerance() * node.metric()
              ? same
              : node;
    }
    for (int iteration = 0; iteration < MOST_ITERATIONS && here != null; iteration++) {
      double[] gradient = Vectors.times(side, gradient(here));
      double[] e = Domain.coordinates(here.theta());
      double[] way = Vectors.plus(corner(gradient, e), -1, e);
      double promise = IntStream.range(0, e.length).mapToDouble(j -> gradient[j] * way[j]).sum();
      Solution next = here;
      for (double share = 1;
          next != null && side * (next.metric() - here.metric()) <= 0;
          share /= 4) {
        if (share * promise <= workspace.context().tolerance() * here.metric() / 10) {
          return here;
        }
        next =
            Double.isNaN(promise)
                ? null
                : moved(here, Domain.theta(Vectors.plus(e, share, way), 1));
      }
      here = next;
    }
    return null;
  }

  /** The point of the domain that lies furthest along a gradient; e where that says nothing. */
  private double[] corner(double[] gradient, double[] e) {
    double length = Domain.length(gradient);
    boolean box = workspace.context().parameters().isBox();
    return IntStream.range(0, e.length)
        .mapToDouble(
            j ->
                length == 0 || (box && gradient[j] == 0)
                    ? e[j]
                    : domain.radius() * (box ? Math.signum(gradient[j]) : gradient[j] / length))
        .toArray();
  }

  /** That of the frequency in e, at a fixed amplitude. */
  private double[] gradient(Solution node) {
    double[] slopes = new double[reduction.count()];
    workspace.discretisation().use(node.basis());
    if (workspace.discretisation().linearise(node.u(), node.theta(), reduction)) {
      workspace.discretisation().signalGradient(0, 0, slopes, new double[slopes.length]);
    } else {
      Arrays.fill(slopes, Double.NaN);
    }
    double[] s = reduction.defect();
    return IntStream.range(Reduction.FIRST_PARAMETER, slopes.length)
        .mapToDouble(k -> slopes[k] - slopes[Reduction.KERNEL] * s[k] / s[Reduction.KERNEL])
        .toArray();
  }

  /** The oscillation of another realisation at the same amplitude, in as few steps as will do. */
  private @Nullable Solution moved(Solution from, double[] theta) {
    double[] way = Vectors.plus(theta, -1, from.theta());
    Solution here = from;
    double done = 0;
    for (double step = 1; done < 1 && step > 0.01; ) {
      double aim = Math.min(1, done + step);
      Solution next = solve(here, Vectors.plus(from.theta(), aim, way), from.at());
      step *= next == null ? 0.4 : 1.5;
      done = next == null ? done : aim;
      here = next == null ? here : next;
    }
    return done < 1 ? null : here;
  }

  private @Nullable Solution solve(Solution guess, double[] theta, double amplitude) {
    return ResponseProblem.inSweep(workspace, theta, false).solveHolding(guess.orbit(), amplitude);
  }

  @Override
  public Envelope.Reach interpolated(double amplitude, double frequency) {
    if (stations.isEmpty()) {
      return UNKNOWN;
    }
    Station below =
        Objects.requireNonNullElse(stations.floorEntry(amplitude), stations.firstEntry())
            .getValue();
    Station above =
        Objects.requireNonNullElse(stations.ceilingEntry(amplitude), stations.lastEntry())
            .getValue();
    double share =
        below.equals(above)
            ? 0
            : (amplitude - below.node.at()) / (above.node.at() - below.node.at());
    ToDoubleFunction<Function<Station, Solution>> edge =
        side ->
            frequency
                * ((1 - share) * side.apply(below).metric() / below.node.metric()
                    + share * side.apply(above).metric() / above.node.metric());
    return new Envelope.Reach(edge.applyAsDouble(Station::low), edge.applyAsDouble(Station::high));
  }

  @Override
  public Envelope.Reach solved(Solution node) {
    Station found =
        station(
            node,
            stations.values().stream()
                .filter(known -> known.node.oscillation() >= node.oscillation())
                .min(Comparator.comparingDouble(known -> known.node.oscillation()))
                .orElse(null));
    return found == null
        ? UNKNOWN
        : new Envelope.Reach(
            Math.min(found.low.metric(), node.metric()),
            Math.max(found.high.metric(), node.metric()));
  }

  @Override
  public List<Unresolved> unresolved() {
    return unresolved;
  }
}
