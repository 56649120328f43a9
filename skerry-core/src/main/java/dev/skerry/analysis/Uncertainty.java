package dev.skerry.analysis;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.envelope.Margins;
import dev.skerry.envelope.SelfCheck;
import dev.skerry.margin.Expansion;
import dev.skerry.margin.FoldPaths;
import dev.skerry.margin.RadialPath;
import dev.skerry.response.Context;
import dev.skerry.search.Candidate;
import java.util.ArrayList;
import java.util.List;

/**
 * All that lies beyond the reference system: the paths along which the radius grows, and the
 * margins at each radius.
 */
final class Uncertainty {
  private final Context context;
  private final double reach;
  private final Expansion expansion;
  private final FoldPaths folds;
  private final List<SelfCheck> checks;
  private final List<RadialPath> paths = new ArrayList<>();
  private final List<Solution> witnesses = new ArrayList<>();
  private final int[] marginsSearched;

  Uncertainty(Context context, Request request) {
    List<Double> radii = request.radii();
    this.context = context;
    reach = request.reach();
    expansion = new Expansion(context, reach, request.limit() != null);
    folds = new FoldPaths(expansion);
    checks = radii.stream().map(radius -> new SelfCheck(new Margins(context, radius))).toList();
    marginsSearched = radii.stream().mapToInt(radius -> -1).toArray();
  }

  Context context() {
    return context;
  }

  double reach() {
    return reach;
  }

  Expansion expansion() {
    return expansion;
  }

  FoldPaths folds() {
    return folds;
  }

  List<RadialPath> paths() {
    return List.copyOf(paths);
  }

  /** One for each radius, rising. */
  List<SelfCheck> checks() {
    return checks;
  }

  /** Follows the margins that these paths seed; whether any was new. */
  boolean propagate(String origin, List<RadialPath> seeds) {
    paths.addAll(seeds);
    require(origin, seeds.stream().flatMap(path -> path.branch().nodes().stream()).toList());
    return context
        .workers()
        .map("margins", checks, check -> check.margins().grow(seeds))
        .contains(true);
  }

  /** Each envelope must hold those of the orbits that its domain does. */
  void require(String origin, List<Solution> orbits) {
    witnesses.addAll(orbits);
    checks.forEach(check -> check.require(origin, orbits));
  }

  /** Adds the margins that are missing, and names what showed each to be. */
  List<String> repair() {
    return context.workers().map(checks, SelfCheck::repairAll).stream()
        .flatMap(List::stream)
        .toList();
  }

  /**
   * What the margins that were added since the last call show: folds, and orbits that the reference
   * system may have too.
   */
  List<Candidate> fromNewMargins() {
    return context
        .workers()
        .map(
            checks,
            check -> {
              List<Candidate> shown = new ArrayList<>();
              for (Branch margin : check.margins().takeNew()) {
                FoldPaths.foldsOn(check.margins().problem(), margin)
                    .forEach(fold -> shown.add(new Candidate.Fold(fold)));
                shown.add(new Candidate.Guess(margin.seed().orbit()));
              }
              return shown;
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  /** The margins at those radii at which some were added since the last call; at first, all. */
  List<Margins> grown() {
    List<Margins> grown = new ArrayList<>();
    for (int i = 0; i < checks.size(); i++) {
      Margins margins = checks.get(i).margins();
      if (marginsSearched[i] != margins.added()) {
        marginsSearched[i] = margins.added();
        grown.add(margins);
      }
    }
    return grown;
  }

  /** The margins at another radius, tested against all that is known. */
  SelfCheck at(double radius) {
    SelfCheck check = new SelfCheck(new Margins(context, radius));
    check.margins().grow(paths);
    check.require(SelfCheck.INVARIANTS, witnesses);
    checks.forEach(other -> check.require(SelfCheck.INVARIANTS, other.sampledOrbits()));
    check.repairAll();
    return check;
  }
}
