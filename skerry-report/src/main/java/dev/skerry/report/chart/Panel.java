package dev.skerry.report.chart;

import dev.skerry.report.drawing.Box;
import dev.skerry.report.drawing.Mark;
import dev.skerry.report.shape.Range;
import dev.skerry.report.shape.Thinning;
import dev.skerry.report.shape.Trace;
import dev.skerry.report.shape.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One pair of axes and what is plotted on them, in the order of painting. */
public final class Panel {
  /** Vertices nearer than this, in points, to the line through their neighbours are dropped. */
  private static final double INVISIBLE = 0.02;

  /** Viewers mishandle coordinates that lie very far outside the page; in panel sizes. */
  private static final double FAR = 50;

  private record Layer(Pen pen, List<Trace> traces, boolean closed) {}

  private final String caption;
  private final Axis x;
  private final Axis y;
  private final List<Layer> layers = new ArrayList<>();
  private String emptyNote = "";

  /** An empty panel; the caption may be empty too. */
  public Panel(String caption, Axis x, Axis y) {
    this.caption = caption;
    this.x = x;
    this.y = y;
  }

  /** Adds open lines. */
  public void lines(Pen pen, List<Trace> traces) {
    layers.add(new Layer(pen, traces.stream().filter(this::inView).toList(), false));
  }

  /** Adds one region, bounded by rings. */
  public void region(Pen pen, List<Trace> rings) {
    layers.add(new Layer(pen, rings, true));
  }

  /** Adds a rectangle, such as a cell of a map. */
  public void cell(Pen pen, Range across, Range up) {
    region(pen, List.of(new Window(across, up).frame()));
  }

  /** Adds the pen's symbol, if the place is in view. */
  public void marker(Pen pen, double atX, double atY) {
    lines(pen, List.of(new Trace(new double[] {atX}, new double[] {atY})));
  }

  /** Adds the pen's symbol at each vertex that is in view. */
  public void markers(Pen pen, Trace places) {
    lines(
        pen,
        IntStream.range(0, places.size())
            .mapToObj(i -> new Trace(new double[] {places.x()[i]}, new double[] {places.y()[i]}))
            .toList());
  }

  /** Shades a part of the horizontal axis over the whole height, if it is in view. */
  public void strip(Pen pen, Range across) {
    if (meets(x.range(), across.low(), across.high())) {
      cell(pen, across, y.range());
    }
  }

  /** Adds a horizontal line, if it is in view. */
  public void level(Pen pen, double atY) {
    double[] across = {x.range().low(), x.range().high()};
    lines(pen, List.of(new Trace(across, new double[] {atY, atY})));
  }

  /** What the panel says if nothing is in view. */
  public void whenEmpty(String note) {
    emptyNote = note;
  }

  String caption() {
    return caption;
  }

  Axis horizontal() {
    return x;
  }

  Axis vertical() {
    return y;
  }

  /** The pens that drew something. */
  List<Pen> pens() {
    return layers.stream().filter(layer -> !layer.traces.isEmpty()).map(Layer::pen).toList();
  }

  /** The content, without the axes. Symbols are not clipped, so one on the frame stays whole. */
  List<Mark> marks(Box box) {
    List<Mark> lines = new ArrayList<>();
    List<Mark> symbols = new ArrayList<>();
    for (Layer layer : layers) {
      List<double[]> paths = layer.traces.stream().map(trace -> place(trace, box)).toList();
      Symbol symbol = layer.pen.symbol();
      if (symbol == null) {
        lines.add(new Mark.Shape(paths, layer.closed, layer.pen.style()));
      } else {
        paths.forEach(path -> symbols.add(symbol.at(path[0], path[1], layer.pen.style())));
      }
    }
    if (pens().isEmpty()) {
      double middle = box.left() + box.width() / 2;
      double baseline = box.top() + (box.height() + Frame.TICK_SIZE) / 2;
      symbols.add(new Mark.Text(middle, baseline, emptyNote, Frame.TICK_SIZE, Mark.Anchor.MIDDLE));
    }
    symbols.add(0, new Mark.Clipped(box, lines));
    return symbols;
  }

  private boolean inView(Trace trace) {
    for (int i = 0; i < trace.size(); i++) {
      int before = Math.max(0, i - 1);
      if (meets(x.range(), trace.x()[before], trace.x()[i])
          && meets(y.range(), trace.y()[before], trace.y()[i])) {
        return true;
      }
    }
    return false;
  }

  private static boolean meets(Range range, double a, double b) {
    return Math.max(a, b) >= range.low() && Math.min(a, b) <= range.high();
  }

  private double[] place(Trace trace, Box box) {
    double[] across =
        Arrays.stream(trace.x()).map(v -> box.left() + box.width() * near(x.fraction(v))).toArray();
    double[] down =
        Arrays.stream(trace.y())
            .map(v -> box.bottom() - box.height() * near(y.fraction(v)))
            .toArray();
    int[] kept = Thinning.keep(INVISIBLE, across, down);
    double[] path = new double[2 * kept.length];
    for (int i = 0; i < kept.length; i++) {
      path[2 * i] = across[kept[i]];
      path[2 * i + 1] = down[kept[i]];
    }
    return path;
  }

  private static double near(double fraction) {
    return Double.isNaN(fraction) ? -FAR : Math.max(-FAR, Math.min(FAR, fraction));
  }
}
