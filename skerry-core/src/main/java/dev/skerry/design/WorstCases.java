package dev.skerry.design;

import dev.skerry.analysis.Findings;
import dev.skerry.continuation.Vectors;
import dev.skerry.curve.Scalars;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Domain;
import dev.skerry.margin.CriticalRadius;
import dev.skerry.margin.MarginProblem;
import dev.skerry.margin.Question;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import dev.skerry.response.OrbitProblem;
import dev.skerry.response.Response;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.ResponseTracer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The known worst cases of a region, which are followed as the region changes. Immutable.
 *
 * @param peaks their highest is the worst case
 * @param barriers singularities beyond which an isola is forbidden
 * @param births singularities at which an isola is born; they count where it is too high
 */
record WorstCases(
    Context context,
    Region region,
    List<WorstCase> peaks,
    List<WorstCase> barriers,
    List<WorstCase> births) {
  private static final int MOST_PEAKS = 10;
  private static final int MOST_LOST = 4;
  private static final int MOST_SCANS = 3;

  /** The peaks on the margins at a radius, or at radius zero those of the reference system. */
  static List<Hazard> peaksOf(Context context, double[] centre, Findings findings, double radius) {
    Context own = findings.context();
    List<Solution> nodes = new ArrayList<>();
    if (radius == 0) {
      Response reference = findings.reference().response();
      OrbitProblem problem = ResponseProblem.inSweep(own.workspace(), reference.theta(), false);
      nodes.addAll(Peak.candidates(problem, reference.branches()));
    }
    for (Findings.Level level : findings.levels()) {
      if (level.radius() == radius) {
        OrbitProblem problem = new MarginProblem(own.workspace(), Question.PROPAGATION);
        nodes.addAll(Peak.candidates(problem, level.margins()));
        nodes.removeIf(node -> node.scalar(Scalars.ETA) < 0);
        Optional.ofNullable(level.peak()).ifPresent(nodes::add);
      }
    }
    return solved(context, centre, nodes);
  }

  private static List<Hazard> solved(Context context, double[] centre, List<Solution> nodes) {
    return nodes.stream()
        .sorted(Comparator.comparingDouble(node -> -node.metric()))
        .limit(MOST_PEAKS)
        .<Hazard>map(node -> Peak.near(context, Region.padded(node.orbit(), centre)))
        .filter(Objects::nonNull)
        .toList();
  }

  /** The surfaces through some critical points, with the isola on the bad side. */
  static List<Hazard> surfacesOf(Context context, double[] centre, Stream<CriticalRadius> points) {
    return points
        .<Hazard>map(
            critical -> {
              boolean outside =
                  critical.birth() ? critical.opensOutwards() : critical.isolasGained() >= 0;
              Solution point = critical.point();
              return Singularity.near(
                  context,
                  Region.padded(point.orbit(), centre),
                  Vectors.times(outside ? 1 : -1, point.theta()));
            })
        .filter(Objects::nonNull)
        .toList();
  }

  /** Those that a run found at a radius, for a model whose θ starts with the run's. */
  static WorstCases of(
      Context context, double[] centre, Findings findings, double radius, List<Hazard> motions) {
    Region region = Region.of(Domain.of(findings.context().parameters(), radius), centre);
    List<Hazard> peaks = new ArrayList<>(motions);
    peaks.addAll(peaksOf(context, centre, findings, radius));
    List<Hazard> births =
        surfacesOf(
            context,
            centre,
            findings.critical().stream().filter(point -> point.birth() && point.opensOutwards()));
    return new WorstCases(context, region, placed(region, peaks), List.of(), placed(region, births))
        .pruned();
  }

  private static List<WorstCase> placed(Region region, List<Hazard> hazards) {
    return hazards.stream()
        .map(hazard -> new WorstCase(hazard, region.place(hazard.theta()), true))
        .toList();
  }

  WorstCases withBarriers(List<Hazard> surfaces) {
    return new WorstCases(context, region, peaks, placed(region, surfaces), births);
  }

  /** Each of them, in the same order, followed into another region. */
  WorstCases in(Region other) {
    UnaryOperator<List<WorstCase>> follow =
        cases -> context.workers().map(cases, known -> known.in(other));
    return new WorstCases(
        context, other, follow.apply(peaks), follow.apply(barriers), follow.apply(births));
  }

  /** With those of another set of the same region. */
  WorstCases and(WorstCases others) {
    BinaryOperator<List<WorstCase>> both = (a, b) -> Stream.concat(a.stream(), b.stream()).toList();
    return new WorstCases(
            context,
            region,
            both.apply(peaks, others.peaks),
            both.apply(barriers, others.barriers),
            both.apply(births, others.births))
        .pruned();
  }

  private WorstCases pruned() {
    return new WorstCases(context, region, distinct(peaks), distinct(barriers), distinct(births));
  }

  private List<WorstCase> distinct(List<WorstCase> cases) {
    List<WorstCase> kept = new ArrayList<>();
    for (WorstCase next :
        cases.stream().sorted(Comparator.comparingDouble(c -> -c.value())).toList()) {
      long alike = kept.stream().filter(other -> other.exists() == next.exists()).count();
      if (alike < (next.exists() ? MOST_PEAKS : MOST_LOST)
          && kept.stream().noneMatch(other -> other.repeats(next, context.range()))) {
        kept.add(next);
      }
    }
    return kept;
  }

  /** With the peaks that whole response curves show, where the highest cases are and opposite. */
  WorstCases scanned() {
    List<double[]> places = new ArrayList<>();
    distinct(peaks).stream().filter(WorstCase::exists).forEach(known -> places.add(known.place()));
    if (places.isEmpty()) {
      places.add(new double[region.axes().size()]);
    }
    places.add(1, Vectors.times(-1, places.get(0)));
    return scanned(Domain.firstApart(places, MOST_SCANS));
  }

  /** With the peaks that the whole response curves of these places show. */
  WorstCases scanned(List<double[]> places) {
    List<WorstCase> found =
        context.workers().map(places, this::newPeaksAt).stream().flatMap(List::stream).toList();
    return and(new WorstCases(context, region, found, List.of(), List.of()));
  }

  private List<WorstCase> newPeaksAt(double[] place) {
    List<Orbit> guesses =
        Stream.concat(peaks.stream(), births.stream())
            .flatMap(known -> known.hazard().guesses().stream())
            .toList();
    Response response = trace(context.rough(), region.theta(place), guesses);
    OrbitProblem problem = ResponseProblem.inSweep(context.workspace(), response.theta(), false);
    List<Solution> nodes = Peak.candidates(problem, response.branches());
    double highest = highest();
    nodes.removeIf(node -> node.metric() < highest - Math.abs(highest) / 2);
    return solved(context, region.centre(), nodes).stream()
        .map(peak -> new WorstCase(peak, place, true))
        .filter(found -> peaks.stream().noneMatch(known -> known.repeats(found, context.range())))
        .map(found -> found.in(region))
        .toList();
  }

  /** The response of a realisation, from the model's own starts and from guesses. */
  static Response trace(Context context, double[] theta, List<Orbit> guesses) {
    ResponseTracer tracer = new ResponseTracer(context.workspace(), theta, false);
    tracer.addStarts();
    guesses.forEach(tracer::addFind);
    return tracer.response();
  }

  /** The worst case; −∞ if none is left. */
  double highest() {
    return top().map(Hazard::value).orElse(Double.NEGATIVE_INFINITY);
  }

  /** The least fall of the worst case that is worth a step. */
  double leastGain() {
    return top().map(Hazard::leastGain).orElse(0.0);
  }

  /** The size of the errors in the worst case. */
  double precision() {
    return top().map(Hazard::precision).orElse(0.0);
  }

  /** By how much two findings of the worst case may differ. */
  double tolerance() {
    return top()
        .map(peak -> Math.max(2 * peak.precision(), 2e-4 * Math.abs(peak.value())))
        .orElse(0.0);
  }

  private Optional<Hazard> top() {
    return peaks.stream()
        .filter(WorstCase::exists)
        .map(WorstCase::hazard)
        .max(Comparator.comparingDouble(Hazard::value));
  }

  /** Whether the region reaches beyond a barrier. */
  boolean isBarred() {
    return barriers.stream().anyMatch(barrier -> barrier.exists() && barrier.value() > 0);
  }

  /** Without the motions that have to be marched. */
  WorstCases periodic() {
    return new WorstCases(
        context,
        region,
        peaks.stream().filter(known -> known.hazard() instanceof Peak).toList(),
        barriers,
        births);
  }

  /** Whether realisations beyond a critical point have an isola that those before it lack. */
  static boolean makesIsola(CriticalRadius point) {
    return point.birth() ? point.opensOutwards() : point.isolasGained() > 0;
  }

  /** Whether a birth is that of an isola above a level. */
  static boolean isAbove(WorstCase birth, double level) {
    return birth.exists() && ((Singularity) birth.hazard()).metric() > level;
  }
}
