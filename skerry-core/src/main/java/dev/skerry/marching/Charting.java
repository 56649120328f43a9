package dev.skerry.marching;

import dev.skerry.model.OdeModel;
import dev.skerry.model.PointFunction;
import dev.skerry.model.Sliders;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Fits a {@link Chart} to the known orbits, and to the sizes at which nonlinear terms take over.
 */
final class Charting {
  private static final int SURVEYED = 24;
  private static final double LEAST_REACH = 4;
  private static final double MOST_REACH = 300;

  /** Starts reach this far beyond the size at which the nonlinear terms take over. */
  private static final double BEYOND = 4;

  /** Below this share of that size, a state is at rest but for rounding. */
  private static final double SILENT = 1e-6;

  private final Subject subject;
  private final int count;
  private final int[] heads;
  private final PointFunction field;
  private final Motion highest;
  private final Excursion excursion;

  /** The same without the equilibria, of which a population has one at zero. */
  private final Excursion ofOrbits;

  private Charting(Subject subject, List<Motion> known) {
    OdeModel model = subject.model();
    this.subject = subject;
    count = model.stateNames().size();
    heads = heads(model.successors());
    field = model.field();
    highest = known.stream().max(Comparator.comparingDouble(Motion::metric)).orElseThrow();
    excursion = new Excursion(highest.state());
    known.forEach(motion -> excursion.add(motion.state()));
    ofOrbits = new Excursion(highest.state());
    known.stream()
        .filter(motion -> motion.laps() > 0 || highest.laps() == 0)
        .forEach(motion -> ofOrbits.add(motion.state()));
    double[] q = highest.thetaAndTurnTime();
    field.bind(model.selfExcited() ? q : highest.theta());
  }

  /** From motions or states that are known, of which there is one at least. */
  static Chart of(Subject subject, List<Motion> known) {
    Charting charting = new Charting(subject, known);
    Flow flow = Flow.of(subject, charting.chart(false), 1e-2);
    List<Motion> surveyed = new ArrayList<>(Selection.spread(known, SURVEYED));
    surveyed.add(charting.highest);
    for (Motion motion : surveyed) {
      flow.start(motion);
      flow.calibrate(motion.state());
      Excursion turn = new Excursion(motion.state());
      flow.observer = turn;
      if (flow.turn(motion.state().clone()) == Flow.End.RETURNED) {
        charting.excursion.add(turn);
        if (motion.laps() > 0 || charting.highest.laps() == 0) {
          charting.ofOrbits.add(turn);
        }
      }
      flow.observer = null;
    }
    return charting.chart(true);
  }

  private static int[] heads(int[] successors) {
    int[] heads = new int[successors.length];
    Arrays.setAll(heads, j -> j);
    for (int j = 0; j < heads.length; j++) {
      for (int k = successors[j]; k >= 0 && heads[j] == j; k = successors[k]) {
        heads[k] = j;
      }
    }
    return heads;
  }

  private Chart chart(boolean logarithmic) {
    double[] swings = new double[count];
    Arrays.setAll(swings, excursion::halfSwing);
    double[] natural = new double[count];
    Arrays.setAll(natural, j -> nonlinearSize(j, swings));
    double[] sizes = sizes(swings, natural);
    sizeSliders(swings, sizes);
    double[] reaches = new double[count];
    for (int j = 0; j < count; j++) {
      double reach = natural[j] > 0 ? BEYOND * natural[j] / sizes[j] : 0;
      reaches[heads[j]] = Math.max(reaches[heads[j]], Math.min(reach, MOST_REACH));
    }
    shareEnergy(swings, sizes, reaches);
    Chart.Axis[] axes = new Chart.Axis[count];
    for (int j = 0; j < count; j++) {
      double knee = logarithmic && staysPositive(j, sizes) ? 1e-3 * ofOrbits.low(j) : 0;
      double reach = Math.max(reaches[heads[j]], LEAST_REACH);
      axes[j] = new Chart.Axis(excursion.middle(j), sizes[j], reach, knee, heads[j]);
    }
    return new Chart(axes);
  }

  /** A slider is measured by its joint: it may never move, and its unit is not that of a mode. */
  private void sizeSliders(double[] swings, double[] sizes) {
    Sliders sliders = subject.model().sliders();
    if (sliders == null) {
      return;
    }
    double[] q = highest.thetaAndTurnTime();
    sliders.barriers().bind(subject.model().selfExcited() ? q : highest.theta());
    double[] levels = new double[Sliders.OUTPUTS * sliders.count()];
    sliders.barriers().value(highest.state(), 0, 0, levels, 0);
    for (int j = 0, at = count - sliders.count(); at < count; j++, at++) {
      double size = Math.max(swings[at], Math.abs(levels[Sliders.OUTPUTS * j + Sliders.GRIP]));
      sizes[at] = size > 0 ? size : sizes[at];
    }
  }

  /** A mode that hardly moves is measured, and kicked, by the energy of those that do. */
  private void shareEnergy(double[] swings, double[] sizes, double[] reaches) {
    double[] units = subject.model().energyUnits();
    int[] modal = IntStream.range(0, count).filter(j -> units[j] > 0).toArray();
    double swing = Arrays.stream(modal).mapToDouble(j -> swings[j] / units[j]).max().orElse(0);
    double reach =
        Arrays.stream(modal)
            .mapToDouble(j -> reaches[j] * sizes[j] / units[j])
            .filter(energy -> energy > 0)
            .min()
            .orElse(0);
    for (int j : swing > 0 ? modal : new int[0]) {
      sizes[j] = swing * units[j];
      reaches[j] = Math.min(reach / swing, MOST_REACH);
    }
  }

  /** The swing of each state, or for one at rest a guess at the swing that it could have. */
  private double[] sizes(double[] swings, double[] natural) {
    double largest = Arrays.stream(swings).max().orElseThrow();
    double[] sizes = new double[count];
    for (int j = 0; j < count; j++) {
      double yardstick = Math.min(natural[j] > 0 ? natural[j] : largest, 1e3 * largest);
      if (swings[j] > SILENT * Math.max(yardstick, Math.abs(excursion.middle(j)))) {
        sizes[j] = Math.max(swings[j], Math.min(0.1 * natural[j], 10 * swings[j]));
      } else if (heads[j] == j) {
        double fallback = Math.max(largest, Math.abs(excursion.middle(j)));
        sizes[j] = 0.3 * (natural[j] > 0 ? natural[j] : fallback > 0 ? fallback : 1);
      }
    }
    int[] successors = subject.model().successors();
    for (int head = 0; head < count; head++) {
      for (int j = head; heads[head] == head && successors[j] >= 0; j = successors[j]) {
        if (sizes[successors[j]] == 0) {
          sizes[successors[j]] = sizes[j] * 2 * Math.PI / highest.turnTime();
        }
      }
    }
    return sizes;
  }

  /**
   * How far one state must move before the nonlinear part of some equation is half of its linear
   * part; zero if it never is.
   */
  private double nonlinearSize(int state, double[] swings) {
    double[] centre = highest.state().clone();
    centre[state] = excursion.middle(state);
    PointFunction.Pattern pattern = field.jacobianPattern();
    double[] entries = new double[pattern.size()];
    double[] rates = new double[count];
    field.jacobian(centre, 0, 0, rates, 0, entries, 0);
    double[] slopes = new double[count];
    double[] others = new double[count];
    for (int e = 0; e < entries.length; e++) {
      int column = pattern.columns()[e];
      if (column == state) {
        slopes[pattern.rows()[e]] += entries[e];
      } else if (column < count) {
        others[pattern.rows()[e]] += Math.abs(entries[e]) * swings[column];
      }
    }
    double[] moved = centre.clone();
    double[] movedRates = new double[count];
    double least = 1e-2 * Math.max(swings[state], 1e-4 * Math.abs(centre[state]));
    for (double size = Math.max(least, 1e-15); size < 1e15; size *= 1.4) {
      for (double shift : new double[] {size, -size}) {
        moved[state] = centre[state] + shift;
        field.value(moved, 0, 0, movedRates, 0);
        for (int i = 0; i < count; i++) {
          double linear = Math.abs(slopes[i]) * size + others[i] + 1e-6 * Math.abs(rates[i]);
          double remainder = Math.abs(movedRates[i] - rates[i] - slopes[i] * shift);
          if (linear > 0 && !(remainder <= linear / 2)) {
            return size;
          }
        }
      }
    }
    return 0;
  }

  /**
   * Whether a state is positive on all known orbits, and its equation cannot take it below zero.
   */
  private boolean staysPositive(int state, double[] sizes) {
    if (!(ofOrbits.low(state) > 0)
        || heads[state] != state
        || subject.model().successors()[state] >= 0) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(state);
    double[] point = new double[count];
    double[] rates = new double[count];
    for (int trial = 0; trial < 32; trial++) {
      for (int j = 0; j < count; j++) {
        double middle = ofOrbits.middle(j);
        point[j] =
            ofOrbits.low(j) > 0
                ? middle * random.nextDouble(0.01, 1.2)
                : middle + 3 * sizes[j] * Chart.gauss(random);
      }
      point[state] = 0;
      field.value(point, 0, random.nextDouble(), rates, 0);
      if (rates[state] < 0) {
        return false;
      }
    }
    return true;
  }
}
