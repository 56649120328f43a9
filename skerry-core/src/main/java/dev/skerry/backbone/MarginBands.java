package dev.skerry.backbone;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.curve.Unresolved;
import dev.skerry.domain.Domain;
import dev.skerry.envelope.Envelope;
import dev.skerry.envelope.Margins;
import dev.skerry.envelope.SelfCheck;
import dev.skerry.margin.Expansion;
import dev.skerry.margin.RadialPath;
import dev.skerry.response.Context;
import dev.skerry.response.ResponseProblem;
import dev.skerry.response.Workspace;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Bands between margins, which are expanded, propagated and checked as a response's are. */
final class MarginBands implements Bands {
  /** Realisations that test the bands. */
  private static final int SAMPLES = 12;

  /** How far outside its band interpolation can put a frequency. */
  private static final double BLUR = 1.0003;

  private final SelfCheck check;
  private final Envelope envelope;

  private MarginBands(
      Context context, double radius, List<RadialPath> paths, List<Solution> nodes) {
    check = new SelfCheck(new Margins(context, radius));
    check.margins().grow(paths);
    check.require(
        SelfCheck.INVARIANTS,
        Stream.of(
                nodes.stream(),
                paths.stream().flatMap(path -> path.branch().nodes().stream()),
                realisations(context, nodes, radius))
            .flatMap(orbits -> orbits)
            .toList());
    check.repairAll();
    envelope = check.margins().envelope();
  }

  /** One for each of the rising radii, for branches that lie within the context's range. */
  static List<Bands> of(Context context, List<Branch> branches, List<Double> radii) {
    double reach = radii.get(radii.size() - 1);
    List<RadialPath> paths = new Expansion(context, reach, false).outTo(branches, reach);
    List<Solution> nodes = branches.stream().flatMap(branch -> branch.nodes().stream()).toList();
    return context.workers().map(radii, radius -> new MarginBands(context, radius, paths, nodes));
  }

  /** Oscillations of random realisations, spread along the backbone. */
  private static Stream<Solution> realisations(
      Context context, List<Solution> nodes, double radius) {
    Workspace workspace = context.workspace();
    return IntStream.range(0, nodes.isEmpty() ? 0 : SAMPLES)
        .boxed()
        .flatMap(
            i -> {
              Solution node = nodes.get((i + 1) * (nodes.size() - 1) / SAMPLES);
              double[] theta = Domain.theta(Domain.unit(context.parameters()).random(1, i), radius);
              return Stream.ofNullable(
                  ResponseProblem.inSweep(workspace, theta, false)
                      .solveHolding(node.orbit(), node.at()));
            });
  }

  @Override
  public Envelope.Reach interpolated(double amplitude, double frequency) {
    return around(frequency, envelope.interpolated(amplitude));
  }

  @Override
  public Envelope.Reach solved(Solution node) {
    Envelope.Probe probe = envelope.probe(node.at(), check.margins().problem());
    return probe.unsolved().isEmpty() ? around(node.metric(), probe.bands()) : UNKNOWN;
  }

  /** Where a backbone folds there are several bands, of which a point has the one it lies in. */
  private static Envelope.Reach around(double frequency, List<Envelope.Reach> bands) {
    return bands.stream()
        .filter(band -> band.low() < BLUR * frequency && frequency < BLUR * band.high())
        .min(
            Comparator.comparingDouble(
                band -> Math.max(band.low() - frequency, frequency - band.high())))
        .orElse(UNKNOWN);
  }

  @Override
  public List<Unresolved> unresolved() {
    return check.unresolved();
  }
}
