package dev.skerry.marching;

import dev.skerry.model.OdeModel;
import dev.skerry.orbit.Equilibria;
import dev.skerry.orbit.TimeIntegration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * What is known before any marching, and shared by all tasks. Immutable.
 *
 * @param anchors the known orbits, the equilibria and the study's hints, by rising swept value
 */
public record Terrain(Subject subject, Chart chart, Pace pace, List<Motion> anchors) {
  private static final int STATIONS_BETWEEN_EQUILIBRIA = 4;

  public static Terrain of(Subject subject) {
    List<Motion> anchors = new ArrayList<>();
    subject.orbits().forEach(orbit -> anchors.add(subject.motionOf(orbit)));
    List<Motion> orbits = List.copyOf(anchors);
    OdeModel model = subject.model();
    Stations stations = subject.stations();
    for (int bin = 0; bin < stations.count(); bin += STATIONS_BETWEEN_EQUILIBRIA) {
      double[] theta = subject.referenceAt(stations.at(bin));
      List<double[]> states = new ArrayList<>(subject.hints());
      if (model.selfExcited()) {
        states.addAll(new Equilibria(model).all(theta));
      }
      if (states.isEmpty() && orbits.isEmpty()) {
        states.add(Arrays.copyOf(model.region().start(), model.stateNames().size()));
      }
      states.forEach(state -> anchors.add(bareState(subject, theta, state, orbits)));
    }
    anchors.sort(Comparator.comparingDouble(Motion::at));
    return new Terrain(
        subject, Charting.of(subject, anchors), Pace.of(subject), List.copyOf(anchors));
  }

  private static Motion bareState(
      Subject subject, double[] theta, double[] state, List<Motion> orbits) {
    OdeModel model = subject.model();
    double turnTime;
    if (model.selfExcited()) {
      double rate = new TimeIntegration(model, theta, 1e-6, 1).fastestRate(0, state);
      turnTime =
          orbits.stream()
              .min(Comparator.comparingDouble(orbit -> Math.abs(orbit.at() - theta[0])))
              .map(Motion::turnTime)
              .orElse(2 * Math.PI / (rate > 0 ? rate : 1));
    } else {
      turnTime = model.period(theta) / subject.turnsInPeriod();
    }
    return new Motion(
        Motion.Fate.UNSETTLED, theta, state, Double.NEGATIVE_INFINITY, 0, turnTime, 0, false);
  }

  /** How much the metric's expression changes with a disturbance as large as the response. */
  public double typicalSignal() {
    Flow flow = Flow.of(subject, chart, pace.tolerance());
    Motion anchor = anchors.get(anchors.size() / 2);
    flow.start(anchor);
    double change =
        flow.signal(0, flow.nudged(anchor.state(), 0.3)) - flow.signal(0, anchor.state());
    return Double.isFinite(change) ? Math.abs(change) : 0;
  }

  /** The anchors within two stations of a swept value, and at least so many of the nearest. */
  public List<Motion> anchorsNear(double at, int least) {
    int right = 0;
    for (int beyond = anchors.size(); right < beyond; ) {
      int middle = (right + beyond) >>> 1;
      if (anchors.get(middle).at() < at) {
        right = middle + 1;
      } else {
        beyond = middle;
      }
    }
    List<Motion> near = new ArrayList<>();
    double reach = 2 * subject.stations().spacingAt(at);
    for (int left = right - 1; left >= 0 || right < anchors.size(); ) {
      boolean leftwards =
          right == anchors.size()
              || (left >= 0 && at - anchors.get(left).at() < anchors.get(right).at() - at);
      Motion next = anchors.get(leftwards ? left-- : right++);
      if (near.size() >= least && Math.abs(next.at() - at) > reach) {
        break;
      }
      near.add(next);
    }
    return near;
  }
}
