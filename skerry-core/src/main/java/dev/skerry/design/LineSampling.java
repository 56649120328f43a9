package dev.skerry.design;

import dev.skerry.continuation.Vectors;
import dev.skerry.domain.Domain;
import dev.skerry.response.Context;
import dev.skerry.work.Workers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.analysis.solvers.BisectionSolver;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.special.Erf;

/**
 * The probability of an event whose boundary is roughly known, after Hohenbichler and Rackwitz.
 *
 * <p>Each nearest point of the boundary takes the part of the space that is most beyond its tangent
 * plane. Lines parallel to its direction are drawn as its curvature suggests, and the known
 * surfaces cut each into intervals of exact probability. The event is then tested at a random point
 * of every interval. So the surfaces only lower the variance: a wrong or missing one causes no
 * bias.
 */
public final class LineSampling {
  private static final int PAIRS_IN_BATCH = 16;
  private static final int MOST_BATCHES = 6;
  private static final double AIMED_ERROR = 0.01;

  /** The share of the first-order estimate below which a point or an interval is left out. */
  private static final double NEGLIGIBLE = 1e-5;

  /**
   * A probability.
   *
   * @param error two standard errors, with all that could not be decided
   * @param index the distance of the nearest point in standard deviations; infinite if none is
   *     known
   */
  public record Estimate(double value, double error, double index) {}

  /** What a realisation shows. */
  enum Outcome {
    HAPPENS,
    DOES_NOT,
    UNKNOWN
  }

  /** Tests a realisation, given the hazards nearest to it. */
  interface Event {
    Outcome at(double[] theta, List<Hazard> nearby);
  }

  /** The lines of one nearest point: offsets Σ zⱼ spreadⱼ, with z standard normal. */
  private record Bundle(LimitSurface.Crossing point, List<double[]> spreads) {}

  private record Sample(double mass, double doubt) {}

  private final Event event;
  private final double deviation;
  private final Outcome usual;
  private final List<LimitSurface.Crossing> points = new ArrayList<>();
  private final List<Bundle> bundles = new ArrayList<>();
  private final double negligible;

  private LineSampling(
      Event event, double deviation, Outcome usual, List<LimitSurface.Crossing> byDistance) {
    this.event = event;
    this.deviation = deviation;
    this.usual = usual;
    negligible = NEGLIGIBLE * tail(byDistance.get(0).distance());
    for (LimitSurface.Crossing point : byDistance) {
      double[] place = Vectors.times(point.distance(), point.direction());
      if (tail(point.distance()) < negligible
          || points.stream().anyMatch(other -> isAt(other, place))) {
        continue;
      }
      points.add(point);
      if (bundles.stream().allMatch(other -> beyond(other.point(), place) < -0.05)) {
        bundles.add(new Bundle(point, spreads(point)));
      }
    }
  }

  /** Estimates it; none if the run is stopped first. */
  static Optional<Estimate> of(
      Context context,
      double deviation,
      Event event,
      boolean inReference,
      List<LimitSurface> surfaces,
      double searched) {
    List<LimitSurface.Crossing> points =
        context.workers().map(surfaces, s -> Optional.ofNullable(s.nearest())).stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(LimitSurface.Crossing::distance))
            .toList();
    Outcome usual = inReference ? Outcome.HAPPENS : Outcome.DOES_NOT;
    Estimate rare =
        points.isEmpty()
            ? plainly(context, deviation, event, usual, tail(searched / deviation))
            : new LineSampling(event, deviation, usual, points).estimate(context.workers());
    double value = Math.min(1, rare.value());
    return context.workers().cancelled()
        ? Optional.empty()
        : Optional.of(new Estimate(inReference ? 1 - value : value, rare.error(), rare.index()));
  }

  /** Without a known boundary, one may still lie just beyond what was searched. */
  private static Estimate plainly(
      Context context, double deviation, Event event, Outcome usual, double unseen) {
    SplittableRandom random = new SplittableRandom(1);
    List<Outcome> outcomes = new ArrayList<>();
    long unusual = 0;
    for (int batch = 0; batch < (unusual == 0 ? 1 : MOST_BATCHES); batch++) {
      List<double[]> places =
          Stream.generate(() -> gaussian(random, context.parameters().uncertainCount()))
              .limit(2 * PAIRS_IN_BATCH)
              .toList();
      outcomes.addAll(
          context
              .workers()
              .map("probability", places, u -> event.at(Domain.theta(u, deviation), List.of())));
      unusual = outcomes.stream().filter(seen -> seen != usual).count();
    }
    double count = outcomes.size();
    double unknown = Collections.frequency(outcomes, Outcome.UNKNOWN);
    double error = unusual == 0 ? unseen : (2 * Math.sqrt(unusual + 1.0) + unknown) / count;
    return new Estimate((unusual - unknown) / count, error, Double.POSITIVE_INFINITY);
  }

  private static boolean isAt(LimitSurface.Crossing point, double[] place) {
    return Domain.length(Vectors.plus(place, -point.distance(), point.direction())) < 0.01;
  }

  private static double beyond(LimitSurface.Crossing point, double[] place) {
    return Vectors.dot(point.direction(), place) - point.distance();
  }

  /** The axes of the density that is exact for the paraboloid through a nearest point. */
  private static List<double[]> spreads(LimitSurface.Crossing point) {
    double[] direction = point.direction();
    int n = direction.length - 1;
    if (n == 0) {
      return List.of();
    }
    RealMatrix plane =
        new QRDecomposition(MatrixUtils.createColumnRealMatrix(direction))
            .getQ()
            .getSubMatrix(0, n, 1, n);
    RealMatrix curvature = MatrixUtils.createRealMatrix(n, n);
    for (int j = 0; j < n && point.smooth(); j++) {
      LimitSurface.Crossing aside =
          point.surface().along(plane.getColumn(j), direction, point.distance());
      if (aside != null && aside.smooth()) {
        double[] gradient = aside.surface().gradient();
        curvature.setColumn(
            j, Vectors.times(-1 / Vectors.dot(direction, gradient), plane.preMultiply(gradient)));
      }
    }
    double beta = point.distance();
    double hazardRate = Math.exp(-beta * beta / 2) / Math.sqrt(2 * Math.PI) / tail(beta);
    EigenDecompositionSymmetric axes =
        new EigenDecompositionSymmetric(curvature.add(curvature.transpose()));
    List<double[]> spreads = new ArrayList<>();
    for (int j = 0; j < n; j++) {
      // From a precision of two, the variance could be infinite if the surface flattens out.
      double precision = Math.max(0.25, Math.min(1.8, 1 + hazardRate * axes.getEigenvalue(j) / 2));
      double[] axis = plane.operate(axes.getEigenvector(j).toArray());
      spreads.add(Vectors.times(1 / Math.sqrt(precision), axis));
    }
    return spreads;
  }

  private Estimate estimate(Workers workers) {
    List<Sample> samples = new ArrayList<>();
    for (int batch = 1; ; batch++) {
      List<Integer> seeds =
          IntStream.range(samples.size(), batch * PAIRS_IN_BATCH).boxed().toList();
      samples.addAll(workers.map("probability", seeds, this::sample));
      int count = samples.size();
      double mean = samples.stream().mapToDouble(Sample::mass).sum() / count;
      double spread =
          samples.stream().mapToDouble(sample -> sample.mass() - mean).reduce(0, Math::hypot);
      double error = 2 * spread / Math.sqrt(count * (count - 1.0));
      LimitSurface.Crossing nearest = points.get(0);
      double blur = (nearest.distance() + 1) * nearest.error();
      if (error <= Math.max(AIMED_ERROR, blur / 2) * mean
          || batch == MOST_BATCHES
          || workers.cancelled()) {
        double doubt = samples.stream().mapToDouble(Sample::doubt).sum() / count;
        return new Estimate(mean, error + doubt + mean * blur + negligible, nearest.distance());
      }
    }
  }

  /** Two opposite lines of every bundle. */
  private Sample sample(int seed) {
    SplittableRandom random = new SplittableRandom(seed).split();
    double mass = 0;
    double doubt = 0;
    for (Bundle bundle : bundles) {
      double[] z = gaussian(random, bundle.spreads().size());
      double[] offset = new double[z.length + 1];
      double weight = 0.5;
      for (int j = 0; j < z.length; j++) {
        double width = Domain.length(bundle.spreads().get(j));
        offset = Vectors.plus(offset, z[j], bundle.spreads().get(j));
        weight *= width * Math.exp(z[j] * z[j] * (1 - width * width) / 2);
      }
      for (int side = -1; side <= 1; side += 2) {
        Sample line = line(bundle.point(), Vectors.times(side, offset), random);
        mass += weight * line.mass();
        doubt += weight * line.doubt();
      }
    }
    return new Sample(mass, doubt);
  }

  private Sample line(LimitSurface.Crossing own, double[] offset, SplittableRandom random) {
    double[] direction = own.direction();
    double start = -LimitSurface.FURTHEST;
    for (Bundle other : bundles) {
      if (!other.point().equals(own)) {
        double cosine = Vectors.dot(direction, other.point().direction());
        start = Math.max(start, (beyond(other.point(), offset) + own.distance()) / (1 - cosine));
      }
    }
    TreeSet<Double> cuts = new TreeSet<>(List.of(LimitSurface.FURTHEST));
    List<Hazard> nearby = new ArrayList<>();
    for (LimitSurface.Crossing point : points) {
      double guess = -beyond(point, offset) / Vectors.dot(direction, point.direction());
      LimitSurface.Crossing crossing =
          guess > start - 1 && tail(guess - 1) > negligible
              ? point.surface().along(offset, direction, guess)
              : null;
      nearby.add((crossing == null ? point : crossing).surface().hazard());
      if (crossing != null || point.equals(own)) {
        cuts.add(crossing == null ? guess : crossing.distance());
      }
    }
    double mass = 0;
    double doubt = 0;
    double from = start;
    for (double to : cuts.tailSet(start, false)) {
      double share = between(from, to);
      if (share > negligible) {
        double distance = quantile(from, to, share * random.nextDouble());
        Outcome outcome =
            event.at(Domain.theta(Vectors.plus(offset, distance, direction), deviation), nearby);
        doubt += outcome == Outcome.UNKNOWN ? share : 0;
        mass += outcome != Outcome.UNKNOWN && outcome != usual ? share : 0;
      }
      from = to;
    }
    return new Sample(mass, doubt);
  }

  private static double[] gaussian(SplittableRandom random, int size) {
    return DoubleStream.generate(random::nextGaussian).limit(size).toArray();
  }

  private static double tail(double distance) {
    return Erf.erfc(distance / Math.sqrt(2)) / 2;
  }

  private static double between(double from, double to) {
    return to < 0 ? tail(-to) - tail(-from) : tail(from) - tail(to);
  }

  /** The library's inverse loses the far tail. */
  private static double quantile(double from, double to, double mass) {
    return new BisectionSolver(1e-6).solve(64, x -> between(from, x) / mass - 1, from, to);
  }
}
