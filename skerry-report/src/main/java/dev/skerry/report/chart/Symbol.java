package dev.skerry.report.chart;

import dev.skerry.report.drawing.Mark;
import dev.skerry.report.drawing.Style;
import java.util.List;

/** The shape of a marker: a regular polygon or a star. */
public enum Symbol {
  CIRCLE(24, 0, 2.3, 2.3),
  DOT(8, 0, 1.1, 1.1),
  SQUARE(4, 45, 3, 3),
  DIAMOND(4, 0, 3.1, 3.1),
  TRIANGLE(3, 0, 3.3, 3.3),
  WEDGE(3, 180, 3.3, 3.3),
  STAR(10, 0, 5, 2.1),
  CROSS(8, 45, 5.5, 1.3);

  private final int corners;
  private final double turn;
  private final double evenRadius;
  private final double oddRadius;

  Symbol(int corners, double degrees, double evenRadius, double oddRadius) {
    this.corners = corners;
    this.turn = Math.toRadians(degrees);
    this.evenRadius = evenRadius;
    this.oddRadius = oddRadius;
  }

  Mark at(double x, double y, Style style) {
    double[] path = new double[2 * corners];
    for (int i = 0; i < corners; i++) {
      double angle = turn + 2 * Math.PI * i / corners;
      double radius = i % 2 == 0 ? evenRadius : oddRadius;
      path[2 * i] = x + radius * Math.sin(angle);
      path[2 * i + 1] = y - radius * Math.cos(angle);
    }
    return new Mark.Shape(List.of(path), true, style);
  }
}
