package dev.skerry.report.shape;

import dev.skerry.Result;
import dev.skerry.SteadyMotion;
import dev.skerry.io.internal.Phrases;
import dev.skerry.io.summary.WorstCases;
import java.util.List;
import java.util.stream.Stream;

/** A steady motion as it is plotted: against time, and as a Poincaré section. */
public record MotionView(SteadyMotion motion, Trace history, Trace section) {
  /** The escape and the highest motion of a result, where they come with a history. */
  public static List<MotionView> of(Result result) {
    WorstCases worst = new WorstCases(result);
    return Stream.concat(worst.escape().stream(), worst.steady().stream())
        .filter(motion -> motion.history().times().size() > 1)
        .map(MotionView::of)
        .toList();
  }

  private static MotionView of(SteadyMotion motion) {
    SteadyMotion.History history = motion.history();
    return new MotionView(
        motion,
        new Trace(array(history.times().stream()), array(history.signal().stream())),
        new Trace(
            array(history.section().stream().map(pair -> pair.get(0))),
            array(history.section().stream().map(pair -> pair.get(1)))));
  }

  private static double[] array(Stream<Double> values) {
    return values.mapToDouble(Double::doubleValue).toArray();
  }

  /** What it is, where, and in which realisation. */
  public String caption(Phrases phrases) {
    String what =
        motion.kind() == SteadyMotion.Kind.ESCAPE
            ? "An escape"
            : "The worst motion is "
                + Phrases.noun(motion)
                + ": "
                + phrases.metricName()
                + " reaches "
                + phrases.amount(motion.metric());
    return what
        + " at "
        + phrases.place(motion.at())
        + phrases.cause(WorstCases.point(motion))
        + ".";
  }

  /** Whether there is a section to draw. */
  public boolean hasSection() {
    return section.size() > 0
        && motion.kind() != SteadyMotion.Kind.ESCAPE
        && motion.history().sectionAxes().size() == 2;
  }

  public Window historyWindow() {
    return new Window(
        new Range(history.x()[0], history.x()[history.size() - 1]),
        new Extent().add(history.y()).roomy());
  }

  /** The dots of a motion that repeats differ by rounding alone, which must not fill the plot. */
  public Window sectionWindow() {
    Extent x = new Extent().add(section.x());
    Extent y = new Extent().add(section.y());
    return motion.laps() > 0
        ? new Window(x.add(0).roomy(), y.add(0).roomy())
        : new Window(x.roomy(), y.roomy());
  }
}
