package dev.skerry.steady;

/**
 * How long to march, from how slowly the known orbits forget a disturbance.
 *
 * @param memory the turns in which a disturbance typically falls by a factor e
 */
record Pace(double memory) {
  private static final double SHORTEST = 8;
  private static final double LONGEST = 3000;

  static Pace of(Subject subject) {
    double[] memories =
        subject.orbits().stream()
            .filter(orbit -> orbit.stable() && orbit.growth() > 0)
            .mapToDouble(
                orbit -> subject.motionOf(orbit).laps() / Math.max(-Math.log(orbit.growth()), 0))
            .sorted()
            .toArray();
    double median = memories.length == 0 ? 30 : memories[memories.length / 2];
    return new Pace(Math.max(SHORTEST, Math.min(LONGEST, median)));
  }

  /** The error allowed in a turn while searching: well below what the damping takes. */
  double tolerance() {
    return Math.min(2e-4, 0.05 / memory);
  }

  /** For a start that may be far from any motion. */
  Transient.Patience fromAfar() {
    return new Transient.Patience(12, turns(150, 2), turns(600, 8));
  }

  /** For a start on a motion of a neighbouring realisation. */
  Transient.Patience fromNearby() {
    return new Transient.Patience(turns(48, 0.3), turns(100, 1), turns(500, 5));
  }

  /** For a motion that would raise the edge. */
  Transient.Patience toCheck() {
    return new Transient.Patience(turns(150, 1), turns(600, 4), turns(2000, 12));
  }

  /** For a motion that is reported. */
  Transient.Patience toConfirm() {
    return new Transient.Patience(turns(1500, 3), turns(6000, 12), turns(16_000, 30));
  }

  /** The turns over which the parameters are changed, so that a motion can follow. */
  int glide() {
    return turns(16, 0.5);
  }

  private int turns(int least, double memories) {
    return (int) (least + memories * memory);
  }
}
