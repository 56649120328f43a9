package dev.skerry.response;

import dev.skerry.curve.Branch;
import dev.skerry.curve.Solution;
import dev.skerry.guess.Symmetries;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The images of a branch under the symmetries of the equations, as guesses at other branches. */
public final class Twins {
  private static final int STRIDE = 3;
  private static final int MOST_LOPSIDED = 6;

  private Twins() {}

  /** An exact symmetry maps a whole branch to its twin, so any two of its orbits will do. */
  public static List<Orbit> of(Discretisation discretisation, Branch branch) {
    List<Solution> nodes = branch.nodes();
    return Stream.of(branch.widest(), nodes.get(nodes.size() / 2))
        .flatMap(node -> Symmetries.twins(discretisation, node.orbit()).stream())
        .toList();
  }

  /**
   * Those of the orbits that lie further from their images than their neighbours do. Where a
   * symmetry is only approximate, a branch takes one side of a pitchfork, and the other side is
   * detached.
   */
  public static List<Orbit> ofMostLopsided(Discretisation discretisation, Branch branch) {
    List<Solution> nodes = branch.nodes();
    double[] apart =
        IntStream.iterate(0, i -> i < nodes.size(), i -> i + STRIDE)
            .mapToDouble(i -> distanceToImages(discretisation, nodes.get(i).orbit()))
            .toArray();
    return IntStream.range(1, apart.length - 1)
        .filter(i -> apart[i] > 0.1 && apart[i] >= apart[i - 1] && apart[i] > apart[i + 1])
        .mapToObj(i -> nodes.get(STRIDE * i))
        .limit(MOST_LOPSIDED)
        .flatMap(node -> Symmetries.twins(discretisation, node.orbit()).stream())
        .toList();
  }

  private static double distanceToImages(Discretisation discretisation, Orbit orbit) {
    return Symmetries.images(discretisation, orbit)
        .limit(2)
        .mapToDouble(image -> discretisation.distance(orbit, image))
        .max()
        .orElse(0);
  }
}
