package dev.skerry.report.figure;

import dev.skerry.Bifurcation;
import dev.skerry.Stability;
import dev.skerry.SteadyMotion;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Pen;
import dev.skerry.report.chart.Symbol;
import dev.skerry.report.drawing.Style;
import java.util.List;

/**
 * The look of the figures. The hues are Okabe and Ito's for colour-blind readers, and whatever
 * differs in hue also differs in lightness, dash, weight or shape, for grey print.
 */
final class Pens {
  static final int BLACK = 0x000000;
  static final int WHITE = 0xFFFFFF;
  static final int GREY = 0x999999;
  static final int BLUE = 0x0072B2;
  static final int PALE_BLUE = 0xD3E6F4;
  static final int VERMILION = 0xD55E00;
  static final int YELLOW = 0xF0E442;
  static final int PURPLE = 0x9C3A78;

  /** More markers than this would hide the curves, unless they are dots. */
  private static final int CROWD = 100;

  static final int GREEN = 0x009E73;
  static final int PALE_GREY = 0xEFEFEF;

  static final Pen MARGIN = new Pen("margin", Style.line(BLUE, 0.7));
  static final Pen INNER_MARGIN = new Pen("margin inside the envelope", Style.line(0xA5C8E2, 0.4));
  static final Pen UNSTABLE_BAND = area("only unstable orbits known", PALE_GREY);
  static final Pen NO_STABLE_ORBIT = area("stable orbits can be absent", 0xFDF8D8);
  static final Pen ESCAPES = area("escape possible", 0xF8DCC8);
  static final Pen STEADY_EDGE = new Pen("highest steady motion", Style.line(PURPLE, 1.5));
  static final Pen PEAK = symbol("worst periodic peak", Symbol.TRIANGLE, VERMILION);
  static final Pen OUTSIDE =
      new Pen(
          "point outside the envelope", Style.line(BLACK, 0.4).filled(VERMILION), Symbol.CIRCLE);
  static final Pen CRITICAL = symbol("critical point", Symbol.STAR, YELLOW);
  static final Pen GAP = symbol("not computed beyond here", Symbol.CROSS, VERMILION);
  static final Pen ESCAPE = symbol("outside the envelope", Symbol.DIAMOND, VERMILION);
  static final Pen STABLE_REST = new Pen("equilibrium, stable", Style.line(GREEN, 1.3));
  static final Pen UNSTABLE_REST =
      new Pen("equilibrium, unstable", Style.line(GREEN, 0.6, 1.5, 1.5));
  static final Pen FOLD_OF_REST = symbol("fold of equilibria", Symbol.CIRCLE, GREEN);
  static final Pen GUIDE = new Pen("", Style.line(GREY, 0.5));

  /** Vermilion comes last, since isolas have it. */
  private static final int[] HUES = {BLUE, 0xCC79A7, 0x009E73, 0xE69F00, 0x56B4E9, VERMILION};

  private static final double[][] DASHES = {
    {}, {5, 1.5}, {1.2, 1.2}, {6, 1.5, 1.2, 1.5}, {2.8, 1.5}, {6, 1.2, 1.2, 1.2, 1.2, 1.2}
  };

  /** How many lines {@link #series} tells apart. */
  static final int SERIES = HUES.length;

  private Pens() {}

  static int hue(int index) {
    return HUES[index % SERIES];
  }

  static Style series(int index) {
    return Style.line(HUES[index % SERIES], 1.1, DASHES[index % SERIES]);
  }

  /** A response curve; an isola is heavier and coloured. */
  static Pen response(String name, Stability stability, boolean isola) {
    Style line = isola ? Style.line(VERMILION, 1.6) : Style.line(BLACK, 1);
    String what = isola ? "isola" : name;
    return switch (stability) {
      case STABLE -> new Pen(what + ", stable", line);
      case UNSTABLE -> new Pen(what + ", unstable", line.dashed(3.5, 2));
      case UNKNOWN -> new Pen(what + ", stability unknown", line.dashed(1, 1.5));
    };
  }

  static Pen margin(Stability stability) {
    return switch (stability) {
      case STABLE -> MARGIN;
      case UNSTABLE -> new Pen("margin, unstable", MARGIN.style().dashed(2.5, 1.5));
      case UNKNOWN -> new Pen("margin, stability unknown", MARGIN.style().dashed(1, 1.5));
    };
  }

  static Pen motion(SteadyMotion motion) {
    return motion.kind() == SteadyMotion.Kind.ESCAPE
        ? symbol("escape", Symbol.TRIANGLE, BLACK)
        : symbol("worst steady motion (" + motion.kind().keyword() + ")", Symbol.TRIANGLE, PURPLE);
  }

  static Pen overlay(String name, int index, int points) {
    return index == 0
        ? new Pen(name, Style.area(GREEN), points > CROWD ? Symbol.DOT : Symbol.CIRCLE)
        : new Pen(
            name,
            Style.line(HUES[index % SERIES], 0.5),
            List.of(Symbol.WEDGE, Symbol.SQUARE, Symbol.DIAMOND).get(index % 3));
  }

  /** The outline keeps an area that is thinner than a line in view. */
  static Pen area(String label, int colour) {
    return new Pen(label, Style.line(colour, 0.4).filled(colour));
  }

  static Pen bifurcation(Bifurcation.Kind kind) {
    Symbol symbol =
        switch (kind) {
          case FOLD -> Symbol.CIRCLE;
          case TORUS -> Symbol.DIAMOND;
          case PERIOD_DOUBLING -> Symbol.WEDGE;
          case BRANCH, HOPF -> Symbol.SQUARE;
        };
    return symbol(Phrases.noun(kind), symbol, kind == Bifurcation.Kind.HOPF ? BLACK : WHITE);
  }

  /** A colour some fraction of the way from one to another. */
  static int blend(int from, int to, double fraction) {
    int colour = 0;
    for (int shift = 0; shift <= 16; shift += 8) {
      double channel = (1 - fraction) * ((from >> shift) & 255) + fraction * ((to >> shift) & 255);
      colour |= (int) Math.round(channel) << shift;
    }
    return colour;
  }

  private static Pen symbol(String label, Symbol symbol, int fill) {
    return new Pen(label, Style.line(BLACK, 0.6).filled(fill), symbol);
  }
}
