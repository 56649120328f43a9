package dev.skerry.envelope;

import dev.skerry.curve.Ending;
import dev.skerry.curve.Solution;
import dev.skerry.response.Vanishing;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The ends at which margins meet an equilibrium, a homoclinic orbit, a bound or another branch.
 * Between the ends of an upper and a lower margin the band has an edge that is no margin, and a
 * straight line stands in for it.
 */
final class MarginEnds {
  /** An end, with the change in the count of open bands from its left to its right. */
  private record End(Ending kind, double at, double metric, double period, int jump) {}

  /**
   * The stand-in for an edge at one swept value; {@code opens} is ±1, and it {@code joins} if
   * another branch lies beyond it.
   */
  record Edge(double value, int opens, boolean joins) {}

  private record Seam(End left, End right) {}

  private final List<End> ends = new ArrayList<>();
  private final List<Seam> seams = new ArrayList<>();

  /** Takes note of the end of a margin if it is loose, given the solved point before it. */
  void add(Ending kind, Solution end, Solution before, int jump) {
    double shrunk = before.oscillation() - end.oscillation();
    double metric = end.metric();
    if (kind == Ending.REST && shrunk > 0) {
      // The last of the way to rest is not followed; the metric is linear in the amplitude there.
      metric -= (before.metric() - end.metric()) * end.oscillation() / shrunk;
    }
    if (kind == Ending.REST
        || kind == Ending.HOMOCLINIC
        || kind == Ending.BRANCH
        || kind == Ending.BOUND) {
      ends.add(new End(kind, end.at(), metric, end.period(), jump));
    } else if (kind == Ending.VANISHES) {
      ends.add(new End(kind, Vanishing.beyond(end), 0, 1, jump));
    }
  }

  /** Pairs the ends that are most alike, given the size of the metric and of the range. */
  void pair(double size, double span) {
    List<Seam> possible = new ArrayList<>();
    for (End left : ends) {
      for (End right : ends) {
        if (left.kind() == right.kind() && left.jump() == -right.jump() && left.at() < right.at()) {
          possible.add(new Seam(left, right));
        }
      }
    }
    possible.sort(Comparator.comparingDouble(seam -> unlikeness(seam, size, span)));
    List<End> free = new ArrayList<>(ends);
    for (Seam seam : possible) {
      if (free.contains(seam.left()) && free.contains(seam.right())) {
        free.remove(seam.left());
        free.remove(seam.right());
        seams.add(seam);
      }
    }
  }

  private static double unlikeness(Seam seam, double size, double span) {
    End left = seam.left();
    End right = seam.right();
    double periods = left.kind() == Ending.HOMOCLINIC ? 1 : right.period() / left.period();
    return (right.at() - left.at()) / span
        + Math.abs(right.metric() - left.metric()) / size
        + Math.abs(Math.log(periods));
  }

  /**
   * The edges at a swept value.
   *
   * @param atRest whether to include those at equilibria
   */
  List<Edge> edges(double at, boolean atRest) {
    List<Edge> edges = new ArrayList<>();
    for (Seam seam : seams) {
      if (seam.left().at() <= at
          && at < seam.right().at()
          && (atRest || seam.left().kind() != Ending.REST)) {
        edges.add(
            new Edge(
                between(seam.left(), seam.right(), at),
                seam.right().jump(),
                seam.left().kind() == Ending.BRANCH));
      }
    }
    return edges;
  }

  /** Whether a margin comes to rest within this distance of a swept value. */
  boolean restsNear(double at, double distance) {
    return ends.stream()
        .anyMatch(end -> end.kind() == Ending.REST && Math.abs(end.at() - at) <= distance);
  }

  /** Whether every end is at another branch. */
  boolean allJoin() {
    return ends.stream().allMatch(end -> end.kind() == Ending.BRANCH);
  }

  boolean isEmpty() {
    return ends.isEmpty();
  }

  /** The edge where an end has no partner, as when that lies beyond the range. */
  double nearest(double at) {
    List<End> single = new ArrayList<>(ends);
    seams.forEach(seam -> single.removeAll(List.of(seam.left(), seam.right())));
    return Collections.min(
            single.isEmpty() ? ends : single,
            Comparator.comparingDouble(end -> Math.abs(end.at() - at)))
        .metric();
  }

  private static double between(End left, End right, double at) {
    double share = (at - left.at()) / (right.at() - left.at());
    return left.metric() + share * (right.metric() - left.metric());
  }
}
