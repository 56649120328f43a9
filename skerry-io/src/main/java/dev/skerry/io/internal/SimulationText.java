package dev.skerry.io.internal;

import static dev.skerry.io.internal.Phrases.number;

import dev.skerry.Measure;
import dev.skerry.Point;
import dev.skerry.Simulation.History;
import dev.skerry.Simulation.Motion;
import dev.skerry.Simulation.Response;
import dev.skerry.Stability;
import dev.skerry.SteadyMotion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The tables and the summaries of simulations. */
public final class SimulationText {
  private static final int MOST_JUMPS = 6;

  /** A jump is this share of the largest metric, and this many times the steps beside it. */
  private static final double LEAST_JUMP = 0.02;

  private static final double ABRUPT = 4;
  private static final double CLOSES = 1e-3;

  private SimulationText() {}

  /** A sweep as CSV. */
  public static String table(List<Response> sweep) {
    CsvTable table = new CsvTable(List.of("direction", "at", "metric", "period", "motion"));
    for (Response stop : sweep) {
      table.cell(stop.rising() ? "up" : "down").cell(stop.at()).cell(stop.metric());
      table.cell(stop.period()).cell(stop.motion()).endRow();
    }
    return table.toString();
  }

  /** A history as CSV. */
  public static String table(History history) {
    List<String> header = new ArrayList<>(List.of("t", "signal"));
    history.states().keySet().forEach(name -> header.add("state_" + name));
    CsvTable table = new CsvTable(header);
    for (int n = 0; n < history.times().size(); n++) {
      table.cell(history.times().get(n)).cell(history.signal().get(n));
      for (List<Double> values : history.states().values()) {
        table.cell(values.get(n));
      }
      table.endRow();
    }
    return table.toString();
  }

  /** What a sweep of the named parameter showed, in plain words. */
  public static List<String> summary(List<Response> sweep, String parameter) {
    List<String> lines = new ArrayList<>();
    for (boolean rising : new boolean[] {true, false}) {
      List<Response> leg = sweep.stream().filter(stop -> stop.rising() == rising).toList();
      String top =
          leg.stream()
              .filter(stop -> !Double.isNaN(stop.metric()))
              .max(Comparator.comparingDouble(Response::metric))
              .map(
                  stop ->
                      "the metric is largest, "
                          + number(stop.metric())
                          + ", at "
                          + parameter
                          + " = "
                          + number(stop.at()))
              .orElse("no stop has a metric");
      lines.add("Sweeping " + (rising ? "up" : "down") + ", " + top + ".");
      lines.addAll(jumps(leg, parameter));
      lines.addAll(stops(leg, Motion.UNSETTLED, "does not settle", parameter));
      lines.addAll(stops(leg, Motion.ESCAPED, "escapes", parameter));
    }
    return lines;
  }

  /** What became of an orbit in so many periods, in plain words. */
  public static List<String> summary(History history, Point orbit, int periods) {
    List<Double> metrics = history.metrics();
    if (metrics.isEmpty()) {
      return List.of("The motion escapes within the first period.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        "Over the first period the metric is "
            + number(metrics.get(0))
            + ", and the state returns to within "
            + Decimals.rounded(history.closure(), 2)
            + " of its swing.");
    if (history.closure() > CLOSES) {
      lines.add(
          orbit.stability() == Stability.STABLE
              ? "A stable orbit should close better: has the study changed since the run?"
              : "An unstable orbit can be left within one period.");
    }
    lines.add(
        metrics.size() < periods
            ? "The motion escapes in period " + (metrics.size() + 1) + "."
            : "In period " + periods + " the metric is " + number(metrics.get(periods - 1)) + ".");
    return lines;
  }

  /** What became of a steady motion in so many periods, in plain words. */
  public static List<String> summary(History history, Measure measure, int periods) {
    if (history.metrics().size() < periods) {
      return List.of("The motion escapes in period " + (history.metrics().size() + 1) + ".");
    }
    DoubleSummaryStatistics metrics =
        history.metrics().stream().mapToDouble(metric -> metric).summaryStatistics();
    DoubleSummaryStatistics signal =
        history.signal().stream().mapToDouble(value -> value).summaryStatistics();
    double whole =
        switch (measure) {
          case MAX, ABS -> metrics.getMax();
          case MIN -> metrics.getMin();
          case PEAK_TO_PEAK -> Math.max(metrics.getMax(), signal.getMax() - signal.getMin());
          case RMS -> Math.sqrt(history.metrics().stream().mapToDouble(m -> m * m).sum() / periods);
        };
    return List.of(
        "Over "
            + Phrases.count(periods, "period")
            + " the metric is "
            + number(whole)
            + "; in single periods it lies between "
            + number(metrics.getMin())
            + " and "
            + number(metrics.getMax())
            + ".");
  }

  /** Names a steady motion. */
  public static String describe(SteadyMotion motion, String parameter) {
    return describe(motion.metric(), parameter, motion.at(), motion.parameters())
        + " ("
        + motion.kind().keyword()
        + ")";
  }

  /** Names an orbit. */
  public static String describe(Point orbit, String parameter) {
    return describe(orbit.metric(), parameter, orbit.at(), orbit.parameters())
        + " (stability: "
        + Names.of(orbit.stability())
        + ")";
  }

  private static String describe(
      double metric, String parameter, double at, Map<String, Double> parameters) {
    List<String> values = new ArrayList<>(List.of(parameter + " = " + number(at)));
    parameters.forEach((name, value) -> values.add(name + " = " + number(value)));
    return "metric " + number(metric) + " at " + Phrases.joined(values);
  }

  private static List<String> jumps(List<Response> leg, String parameter) {
    double size =
        leg.stream()
            .mapToDouble(stop -> Math.abs(stop.metric()))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return IntStream.range(1, leg.size())
        .filter(n -> change(leg, n) > LEAST_JUMP * size)
        .filter(n -> change(leg, n) > ABRUPT * Math.max(change(leg, n - 1), change(leg, n + 1)))
        .limit(MOST_JUMPS)
        .mapToObj(
            n ->
                String.format(
                    "  It jumps from %s to %s between %s = %s and %s.",
                    number(leg.get(n - 1).metric()),
                    number(leg.get(n).metric()),
                    parameter,
                    number(leg.get(n - 1).at()),
                    number(leg.get(n).at())))
        .toList();
  }

  private static double change(List<Response> leg, int to) {
    return to < 1 || to >= leg.size()
        ? 0
        : Math.abs(leg.get(to).metric() - leg.get(to - 1).metric());
  }

  private static List<String> stops(
      List<Response> leg, Motion motion, String verb, String parameter) {
    List<Response> found = leg.stream().filter(stop -> stop.motion() == motion).toList();
    return found.isEmpty()
        ? List.of()
        : List.of(
            String.format(
                "  The motion %s at %s, first at %s = %s.",
                verb, Phrases.count(found.size(), "stop"), parameter, number(found.get(0).at())));
  }
}
