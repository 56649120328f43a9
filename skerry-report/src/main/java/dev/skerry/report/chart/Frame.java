package dev.skerry.report.chart;

import dev.skerry.report.drawing.Box;
import dev.skerry.report.drawing.Mark;
import dev.skerry.report.drawing.Mark.Anchor;
import dev.skerry.report.drawing.Style;
import dev.skerry.report.drawing.Typeface;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Draws the border, the ticks and the labels around a panel. */
final class Frame {
  static final double TICK_SIZE = 8;
  static final double LABEL_SIZE = 9;
  static final double LINE_HEIGHT = 12;

  private static final Style RULE = Style.line(0, 0.6);
  private static final double TICK_LENGTH = 3;
  private static final double LONGEST_TICK_LABEL = 80;

  private Frame() {}

  /** The room that the vertical axis takes to the left of a panel. */
  static double leftRoom(Axis y, double height) {
    double labels = Math.min(LONGEST_TICK_LABEL, widest(verticalTicks(y, height)));
    return labels + 2 * TICK_LENGTH + (y.label().isEmpty() ? 0 : LINE_HEIGHT + 2);
  }

  /** The room that the horizontal axis takes under a panel. */
  static double bottomRoom(Axis x) {
    return TICK_LENGTH + LINE_HEIGHT * (x.label().isEmpty() ? 1 : 2);
  }

  /** The room that a label at the very end of the horizontal axis takes to the right. */
  static double rightRoom(Axis x, double width) {
    return widest(horizontalTicks(x, width)) / 2;
  }

  static List<Mark> marks(Panel panel, Box box, double leftRoom) {
    List<Mark> marks = new ArrayList<>();
    marks.add(Mark.Shape.rectangle(box, RULE));
    Axis x = panel.horizontal();
    for (Tick tick : horizontalTicks(x, box.width())) {
      double at = box.left() + box.width() * x.fraction(tick.value());
      marks.add(Mark.Shape.segment(at, box.bottom(), at, box.bottom() + length(tick), RULE));
      marks.add(
          new Mark.Text(at, box.bottom() + LINE_HEIGHT, tick.label(), TICK_SIZE, Anchor.MIDDLE));
    }
    Axis y = panel.vertical();
    for (Tick tick : verticalTicks(y, box.height())) {
      double at = box.bottom() - box.height() * y.fraction(tick.value());
      String label = Typeface.fit(tick.label(), TICK_SIZE, LONGEST_TICK_LABEL);
      marks.add(Mark.Shape.segment(box.left() - length(tick), at, box.left(), at, RULE));
      marks.add(
          new Mark.Text(
              box.left() - TICK_LENGTH - 2, at + 0.35 * TICK_SIZE, label, TICK_SIZE, Anchor.END));
    }
    marks.add(
        new Mark.Text(
            box.left() + box.width() / 2,
            box.bottom() + 2 * LINE_HEIGHT,
            Typeface.fit(x.label(), LABEL_SIZE, box.width()),
            LABEL_SIZE,
            Anchor.MIDDLE));
    marks.add(
        new Mark.Text(
            box.left() - leftRoom + LABEL_SIZE,
            box.top() + box.height() / 2,
            Typeface.fit(y.label(), LABEL_SIZE, box.height() + LINE_HEIGHT),
            LABEL_SIZE,
            Anchor.MIDDLE,
            true));
    return marks;
  }

  private static List<Tick> verticalTicks(Axis y, double height) {
    List<Tick> ticks = y.ticks(Math.max(5, (int) (height / 24)));
    return y.fixedTicks().isEmpty() ? ticks : thinned(y, height, tick -> TICK_SIZE + 1);
  }

  private static List<Tick> horizontalTicks(Axis x, double width) {
    if (!x.fixedTicks().isEmpty()) {
      return thinned(x, width, tick -> Typeface.width(tick.label(), TICK_SIZE) + 7);
    }
    int parts = Math.max(5, (int) (width / 38));
    List<Tick> ticks = x.ticks(parts);
    while (parts > 1 && crowded(x, ticks, width)) {
      ticks = x.ticks(--parts);
    }
    return ticks;
  }

  /** The axis's own ticks, without the labels that would touch the one before. */
  private static List<Tick> thinned(Axis axis, double length, ToDoubleFunction<Tick> room) {
    double needed = axis.fixedTicks().stream().mapToDouble(room).max().orElse(0);
    List<Tick> ticks = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (Tick tick : axis.fixedTicks()) {
      double at = length * axis.fraction(tick.value());
      boolean fits = Math.abs(at - last) >= needed;
      ticks.add(fits ? tick : new Tick(tick.value(), ""));
      last = fits ? at : last;
    }
    return ticks;
  }

  private static boolean crowded(Axis x, List<Tick> ticks, double width) {
    double end = Double.NEGATIVE_INFINITY;
    for (Tick tick : ticks) {
      if (!tick.label().isEmpty()) {
        double centre = width * x.fraction(tick.value());
        double half = Typeface.width(tick.label(), TICK_SIZE) / 2;
        if (centre - half < end + 7) {
          return true;
        }
        end = centre + half;
      }
    }
    return false;
  }

  private static double length(Tick tick) {
    return tick.label().isEmpty() ? TICK_LENGTH / 2 : TICK_LENGTH;
  }

  private static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(t -> Typeface.width(t.label(), TICK_SIZE)).max().orElse(0);
  }
}
