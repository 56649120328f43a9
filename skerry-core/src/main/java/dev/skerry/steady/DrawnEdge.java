package dev.skerry.steady;

import dev.skerry.marching.Motion;
import dev.skerry.marching.Stations;
import dev.skerry.marching.UpperEdge;

/** Draws the upper edge through the motions of an atlas, erring upwards between its stations. */
final class DrawnEdge {
  /** In yardsticks: the edge is drawn straight between neighbours that differ by less. */
  private static final double CONTINUOUS = 0.1;

  /** In yardsticks: a deeper dip between two stations is not trusted. */
  private static final double DIP = 0.03;

  /** In stations: how much longer than in those tried a motion may last in another realisation. */
  private static final double OUTLASTS = 0.3;

  private DrawnEdge() {}

  /** A motion that ends between two stations is drawn past the second, or up to it if a probe. */
  static UpperEdge of(Atlas atlas, Stations stations) {
    UpperEdge edge = atlas.periodic.stable().copy();
    for (int bin = 0; bin < stations.count(); bin++) {
      for (Motion motion : atlas.highestIn(bin).stream().toList()) {
        edge.add(motion.at(), motion.metric(), motion.at(), motion.metric());
        for (int direction = -1; direction <= 1; direction += 2) {
          int next = stations.has(bin + direction) ? bin + direction : bin;
          double station = stations.at(next);
          double at = atlas.highestIn(next).map(Motion::at).orElse(station);
          double height = atlas.edge(at);
          if (next != bin && Math.abs(height - motion.metric()) < CONTINUOUS * atlas.yardstick()) {
            edge.add(motion.at(), motion.metric(), at, height);
          } else {
            double beyond = stations.probes().contains(station) && next != bin ? -0.01 : OUTLASTS;
            double end =
                stations.clamped(station + direction * beyond * stations.spacingAt(station));
            edge.add(motion.at(), motion.metric(), end, motion.metric());
          }
        }
      }
    }
    bridgeDips(edge, stations, atlas.yardstick());
    return edge;
  }

  /** Nothing was marched between two stations, where a stable curve may give way to beating. */
  private static void bridgeDips(UpperEdge edge, Stations stations, double yardstick) {
    for (double at : edge.grid(1e-3 * yardstick)) {
      int bin = stations.binOf(at);
      int next = bin + (at < stations.at(bin) ? -1 : 1);
      double floor =
          stations.has(next)
              ? Math.min(edge.at(stations.at(bin)), edge.at(stations.at(next)))
              : edge.at(at);
      if (edge.at(at) < floor - DIP * yardstick) {
        edge.add(stations.at(bin), floor, stations.at(next), floor);
      }
    }
  }
}
