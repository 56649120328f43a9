package dev.skerry.curve;

import dev.skerry.domain.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that a stage could not resolve. Each becomes a gap of the result.
 *
 * @param radius zero for the reference system
 * @param ending why a curve stops short; null if the gap is not that of a curve
 */
public record Unresolved(
    Kind kind, double radius, @Nullable Solution where, @Nullable Ending ending) {
  /** What went wrong. The names are the gaps' codes, so none may change. */
  public enum Kind {
    /** No first orbit was found. */
    NO_ORBIT,
    /** A reference branch stops short. */
    BRANCH_STOPS,
    /** An orbit or a branch point shows a branch that could not be started. */
    BRANCH_NOT_FOLLOWED,
    /** There are more branches than are followed. */
    TOO_MANY_BRANCHES,
    /** A branch of equilibria stops short, so Hopf points may be missing. */
    EQUILIBRIUM_STOPS,
    /** A peak, or an orbit or an edge at a probe, could only be estimated. */
    VALUE_NOT_SOLVED,
    /** A margin stops short. */
    MARGIN_STOPS,
    /** An edge of the envelope is no extremum, or jumps, and the margin beyond was not found. */
    MARGIN_MISSING,
    /** A band has one margin but not the other. */
    MARGIN_UNPAIRED,
    /** An orbit of a realisation within the domain lies outside the envelope. */
    OUTSIDE_ENVELOPE,
    /** A realisation within the domain could not be followed. */
    REALISATION_STOPS,
    /** A Hopf point was lost on the way to some realisation. */
    HOPF_LOST,
    /** The path of a fold was lost, so critical radii may be missing. */
    FOLD_LOST,
    /** A bifurcation was lost on the way to an end of its range. */
    RANGE_NOT_SOLVED,
    /** The response around a critical point could not be followed, to see what changes there. */
    CRITICAL_UNCLASSIFIED,
    /** The admissible radius could not be confirmed. */
    ADMISSIBLE_UNCONFIRMED,
    /** The run was stopped. */
    STOPPED
  }

  /** One that is not the end of a curve. */
  public Unresolved(Kind kind, double radius, @Nullable Solution where) {
    this(kind, radius, where, null);
  }

  /** The same, as a gap of a larger stage. */
  public Unresolved as(Kind other, double otherRadius) {
    return new Unresolved(other, otherRadius, where, ending);
  }

  /** Where a curve stops short within a range, or on its way back into it. */
  public static List<Unresolved> endsOf(Kind kind, double radius, Branch branch, Interval range) {
    List<Unresolved> unresolved = new ArrayList<>();
    List<Solution> nodes = branch.nodes();
    for (int end : new int[] {0, nodes.size() - 1}) {
      Ending ending = end == 0 && nodes.size() > 1 ? branch.firstEnding() : branch.lastEnding();
      double at = nodes.get(end).at();
      double heading =
          at - nodes.get(end == 0 ? Math.min(3, nodes.size() - 1) : Math.max(0, end - 3)).at();
      boolean returns =
          kind == Kind.BRANCH_STOPS
              && ending != Ending.UNBOUNDED
              && heading * Math.signum(range.from() - at) > 1e-4 * range.span();
      if (!ending.proper() && (range.holds(at) || returns)) {
        unresolved.add(new Unresolved(kind, radius, nodes.get(end), ending));
      }
    }
    return unresolved;
  }

  /**
   * The ends at which a cycle explodes within a range, and no curve takes it up on the far side.
   */
  public static List<Unresolved> loneExplosions(
      Kind kind, double radius, List<Branch> curves, Interval range) {
    // A cycle that lingers as it explodes is taken for homoclinic.
    List<Solution> ends =
        curves.stream()
            .flatMap(curve -> Stream.of(Ending.EXPLODES, Ending.HOMOCLINIC).flatMap(curve::ends))
            .toList();
    return curves.stream()
        .flatMap(curve -> curve.ends(Ending.EXPLODES))
        .filter(end -> range.holds(end.at()))
        .filter(
            end ->
                ends.stream()
                            .filter(other -> Math.abs(other.at() - end.at()) < 1e-4 * range.span())
                            .count()
                        % 2
                    == 1)
        .map(end -> new Unresolved(kind, radius, end, Ending.EXPLODES))
        .toList();
  }

  /** Whether another says the same, as that of a mirror image does. */
  public boolean repeats(Unresolved other, Interval range) {
    return kind == other.kind
        && ending == other.ending
        && Math.abs(radius - other.radius) <= 1e-4 * radius
        && (where == null
            || other.where == null
            || Math.abs(where.at() - other.where.at()) < 1e-4 * range.span());
  }
}
