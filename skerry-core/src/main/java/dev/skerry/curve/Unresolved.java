package dev.skerry.curve;

import dev.skerry.domain.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Something that is missing from the findings.
 *
 * @param radius zero for the reference system
 * @param ending why a curve stops short; null if the gap is not that of a curve
 */
public record Unresolved(
    Part part, double radius, @Nullable Solution where, @Nullable Ending ending) {
  /** What is affected. */
  public enum Part {
    /** No first orbit was found. */
    START,
    /** A reference branch stops short. */
    REFERENCE,
    /** There are more branches than are followed. */
    BRANCHES,
    /** A margin stops short. */
    MARGIN,
    /** A Hopf point was lost on the way to some realisation. */
    ONSET,
    /** A band has one margin but not the other. */
    UNPAIRED,
    /** An orbit of a realisation within the domain lies outside the envelope. */
    ESCAPE,
    /** A realisation within the domain could not be followed. */
    REALISATION,
    /** The admissible radius could not be confirmed. */
    ADMISSIBLE,
    /** The run was stopped. */
    RUN
  }

  /** The points within a range at which a curve stops short. */
  public static List<Solution> endsOf(Branch branch, Interval range) {
    List<Unresolved> unresolved = new ArrayList<>();
    addEnds(Part.MARGIN, 0, branch, range, unresolved);
    return unresolved.stream().map(gap -> Objects.requireNonNull(gap.where())).toList();
  }

  /** Adds the improper ends of a curve that lie within a range. */
  public static void addEnds(
      Part part, double radius, Branch branch, Interval range, List<Unresolved> unresolved) {
    if (!branch.firstEnding().proper() && range.holds(branch.first().at())) {
      unresolved.add(new Unresolved(part, radius, branch.first(), branch.firstEnding()));
    }
    if (!branch.lastEnding().proper() && range.holds(branch.last().at())) {
      unresolved.add(new Unresolved(part, radius, branch.last(), branch.lastEnding()));
    }
  }
}
