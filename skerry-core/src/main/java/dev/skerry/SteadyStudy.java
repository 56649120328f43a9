package dev.skerry;

import dev.skerry.curve.Metric;
import dev.skerry.domain.Interval;
import dev.skerry.marching.KnownOrbit;
import dev.skerry.marching.PeriodicLevel;
import dev.skerry.marching.Stations;
import dev.skerry.marching.Subject;
import dev.skerry.marching.UpperEdge;
import dev.skerry.model.OdeModel;
import dev.skerry.steady.Transfer;
import dev.skerry.work.Workers;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells the search for steady motions what a study asks, and what its periodic result knows. */
final class SteadyStudy {
  private final Study study;
  private final TimeModel timeModel;
  private final OdeModel model;
  private final Stations stations;
  private final List<PeriodicLevel> levels = new ArrayList<>();

  private SteadyStudy(Study study, TimeModel timeModel) {
    this.study = study;
    this.timeModel = timeModel;
    model = timeModel.model();
    stations = new Stations(new Interval(study.from(), study.to()), study.probes());
  }

  static Subject subject(Study study, TimeModel timeModel, Result periodic, Workers workers) {
    SteadyStudy steady = new SteadyStudy(study, timeModel);
    steady.addReference(periodic.reference());
    Admissible admissible = periodic.admissible();
    for (Level level : periodic.levels()) {
      steady.addAdmissible(admissible, level.radius());
      steady.addLevel(level);
    }
    steady.addAdmissible(admissible, Double.POSITIVE_INFINITY);
    return steady.subject(workers);
  }

  /** The state of an orbit in a structure's modes, of which a result may name only a part. */
  static double[] completedState(Study study, TimeModel timeModel, Point orbit) {
    SteadyStudy steady = new SteadyStudy(study, timeModel);
    steady.add(0, List.of(), Stream.of(orbit), List.of(), Stream.of(), true);
    try (Workers workers = new Workers(1, () -> false, (stage, done) -> {})) {
      return Transfer.of(steady.subject(workers)).subject().levels().get(0).orbits().get(0).state();
    }
  }

  private Subject subject(Workers workers) {
    Double limit = study.limit();
    return new Subject(
        model,
        Metric.Kind.valueOf(study.measure().name()),
        stations,
        BigInteger.valueOf(model.repeats()).gcd(BigInteger.valueOf(study.periods())).intValue(),
        List.copyOf(levels),
        study.startState().isEmpty() ? List.of() : List.of(timeModel.state(study.startState())),
        limit == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(limit + study.tolerance() * Math.abs(limit)),
        workers);
  }

  private void addReference(Reference reference) {
    Stream<Point> solved =
        Stream.concat(
            Stream.ofNullable(reference.peak()),
            reference.probes().stream().flatMap(probe -> probe.orbits().stream()));

    add(
        0,
        reference.branches(),
        solved,
        List.of(),
        reference.points().stream().map(Bifurcation::point),
        true);
  }

  private void addLevel(Level level) {

    add(
        level.radius(),
        level.margins(),
        Stream.ofNullable(level.peak()),
        level.envelope(),
        level.bifurcations().stream().flatMap(range -> Stream.of(range.from(), range.to())),
        true);
  }

  /**
   * The radius that the periodic envelope allows is searched too, in its place among the others.
   */
  private void addAdmissible(@Nullable Admissible admissible, double below) {
    double above = levels.get(levels.size() - 1).radius();
    if (admissible != null && admissible.radius() > above && admissible.radius() < below) {
      Stream<Point> worst = Stream.of(admissible.point());
      add(admissible.radius(), List.of(), worst, List.of(), Stream.of(), false);
    }
  }

  private void add(
      double radius,
      List<Curve> curves,
      Stream<Point> solved,
      List<Slice> bands,
      Stream<Point> bifurcations,
      boolean reported) {
    UpperEdge envelope = new UpperEdge(stations);
    curves.forEach(curve -> draw(curve, envelope, false));
    UpperEdge stable =
        levels.isEmpty() ? new UpperEdge(stations) : levels.get(levels.size() - 1).stable().copy();
    curves.forEach(curve -> draw(curve, stable, true));
    List<KnownOrbit> orbits =
        Stream.concat(
                solved,
                curves.stream()
                    .flatMap(curve -> curve.points().stream())
                    .filter(point -> point.at() >= study.from() && point.at() <= study.to()))
            .flatMap(this::known)
            .toList();
    levels.add(
        new PeriodicLevel(
            radius,
            orbits,
            stable,
            envelope,
            outside(curves, bands),
            bifurcations.map(this::theta).toList(),
            reported));
  }

  /** The distance from the bands of the slices on either side; without any, from the curves. */
  private static DoubleBinaryOperator outside(List<Curve> curves, List<Slice> slices) {
    double[] places = slices.stream().mapToDouble(Slice::at).toArray();
    double peak =
        curves.stream()
            .flatMap(curve -> curve.points().stream())
            .mapToDouble(point -> Math.abs(point.metric()))
            .max()
            .orElse(1);
    return (at, metric) -> {
      int found = Arrays.binarySearch(places, at);
      int next = found < 0 ? -found - 1 : found;
      Stream<Band> bands =
          slices.isEmpty()
              ? curves.stream().flatMap(curve -> crossings(curve, at))
              : slices.subList(Math.max(next - 1, 0), Math.min(next + 1, places.length)).stream()
                  .flatMap(slice -> slice.bands().stream());
      return bands
              .mapToDouble(band -> Math.max(band.low() - metric, metric - band.high()))
              .min()
              .orElse(peak)
          / peak;
    };
  }

  private static Stream<Band> crossings(Curve curve, double at) {
    List<Point> points = curve.points();
    return IntStream.range(1, points.size())
        .filter(i -> (points.get(i - 1).at() - at) * (points.get(i).at() - at) <= 0)
        .mapToObj(
            i ->
                new Band(
                    Math.min(points.get(i - 1).metric(), points.get(i).metric()),
                    Math.max(points.get(i - 1).metric(), points.get(i).metric())));
  }

  /** Stability is lost somewhere on a line with one stable end, so that line counts as stable. */
  private static void draw(Curve curve, UpperEdge edge, boolean onlyStable) {
    for (int i = 1; i < curve.points().size(); i++) {
      Point from = curve.points().get(i - 1);
      Point to = curve.points().get(i);
      if (!onlyStable
          || from.stability() == Stability.STABLE
          || to.stability() == Stability.STABLE) {
        edge.add(from.at(), from.metric(), to.at(), to.metric());
      }
    }
  }

  private Stream<KnownOrbit> known(Point point) {
    Waveform orbit = point.orbit();
    if (orbit == null) {
      return Stream.of();
    }
    double growth =
        orbit.multipliers().stream()
            .filter(multiplier -> Math.hypot(multiplier.real() - 1, multiplier.imaginary()) > 1e-5)
            .mapToDouble(multiplier -> Math.hypot(multiplier.real(), multiplier.imaginary()))
            .max()
            .orElse(0);
    return Stream.of(
        new KnownOrbit(
            theta(point),
            timeModel.state(orbit.start()),
            point.period(),
            point.metric(),
            point.stability() == Stability.STABLE,
            growth));
  }

  private double[] theta(Point point) {
    double[] epsilon =
        model.parameters().uncertainNames().stream()
            .mapToDouble(name -> point.epsilon().getOrDefault(name, 0.0))
            .toArray();
    return model.parameters().theta(point.at(), epsilon);
  }
}
