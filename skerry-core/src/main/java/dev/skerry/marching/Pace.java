package dev.skerry.marching;

import java.util.stream.DoubleStream;

/**
 * How long to march, from how slowly the known orbits forget a disturbance.
 *
 * @param memory the turns in which a disturbance typically falls by a factor e
 */
public record Pace(double memory) {
  private static final double SHORTEST = 8;

  /** An orbit that takes longer to forget has, for all that marching can tell, no damping. */
  private static final double UNDAMPED = 2e4;

  static Pace of(Subject subject) {
    double[] damped = memories(subject).filter(memory -> memory < UNDAMPED).sorted().toArray();
    return new Pace(Math.max(SHORTEST, damped.length == 0 ? 30 : damped[damped.length / 2]));
  }

  /** Whether nearly all stable orbits keep any disturbance, so that every start would last. */
  static boolean isUndamped(Subject subject) {
    return memories(subject).filter(memory -> memory >= UNDAMPED).count()
        > 0.8 * memories(subject).count();
  }

  private static DoubleStream memories(Subject subject) {
    return subject.orbits().stream()
        .filter(orbit -> orbit.growth() > 0 && orbit.growth() < 1 + 1 / UNDAMPED)
        .mapToDouble(
            orbit -> subject.motionOf(orbit).laps() / Math.max(-Math.log(orbit.growth()), 0));
  }

  /** The error allowed in a turn while searching: well below what the damping takes. */
  public double tolerance() {
    return Math.min(2e-4, 0.05 / memory);
  }

  /** For a start that may be far from any motion. */
  public Transient.Patience fromAfar() {
    return new Transient.Patience(12, turns(150, 2), turns(600, 8));
  }

  /** For a start on a motion of a neighbouring realisation. */
  public Transient.Patience fromNearby() {
    return new Transient.Patience(turns(48, 0.3), turns(100, 1), turns(500, 5));
  }

  /** For a motion that would raise the edge. */
  public Transient.Patience toCheck() {
    return new Transient.Patience(turns(150, 1), turns(600, 4), turns(2000, 12));
  }

  /** For a motion that is reported. */
  public Transient.Patience toConfirm() {
    return new Transient.Patience(turns(1500, 3), turns(6000, 12), turns(16_000, 30));
  }

  /** The turns over which the parameters are changed, so that a motion can follow. */
  public int glide() {
    return turns(16, 0.5);
  }

  private int turns(int least, double memories) {
    return (int) (least + memories * memory);
  }
}
