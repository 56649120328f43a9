package dev.skerry.report.figure;

import dev.skerry.BifurcationMap;
import dev.skerry.Result;
import dev.skerry.io.internal.Phrases;
import dev.skerry.report.chart.Sheet;
import dev.skerry.report.drawing.Drawing;
import dev.skerry.report.drawing.PdfCanvas;
import dev.skerry.report.drawing.PngCanvas;
import dev.skerry.report.drawing.SvgCanvas;
import dev.skerry.report.shape.MotionView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A figure for a paper. It needs no display and no system font. */
public final class Figure {
  private final Drawing drawing;
  private final int dotsPerInch;

  Figure(Drawing drawing, FigureOptions options) {
    this.drawing = drawing;
    this.dotsPerInch = options.dotsPerInch;
  }

  /**
   * Draws a result.
   *
   * @throws IllegalArgumentException if the result does not hold what the kind or the options ask
   */
  public static Figure of(Result result, FigureKind kind, FigureOptions options) {
    String lack = kind.lack(result, options);
    FigureOptions.require(lack.isEmpty(), "cannot draw the " + kind + " figure: " + lack);
    Sheet sheet = sheet(result, options);
    Subject subject = new Subject(result, options);
    switch (kind) {
      case RESPONSE -> EnvelopeFigures.response(subject, sheet);
      case MARGINS -> EnvelopeFigures.margins(subject, sheet);
      case RADII -> EnvelopeFigures.radii(subject, sheet);
      case VALIDATION -> EnvelopeFigures.validation(subject, sheet);
      case GOVERNING -> GoverningFigure.draw(subject, sheet);
      case SHARES -> SharesFigure.draw(subject, sheet);
      case CRITICAL -> CriticalFigure.draw(subject, sheet);
      case ISOLA -> IsolaFigure.draw(subject, sheet);
    }
    return new Figure(sheet.draw(new Phrases(result).title() + ": " + kind), options);
  }

  /**
   * Draws the time history and the Poincaré section of the worst steady motion, and of an escape.
   *
   * @return nothing if the result holds no such history
   */
  public static Optional<Figure> ofWorstMotion(Result result, FigureOptions options) {
    List<MotionView> motions = MotionView.of(result);
    if (motions.isEmpty()) {
      return Optional.empty();
    }
    Sheet sheet = sheet(result, options);
    Subject subject = new Subject(result, options);
    motions.forEach(motion -> MotionFigure.draw(subject, motion, sheet));
    return Optional.of(new Figure(sheet.draw(subject.phrases().title() + ": motion"), options));
  }

  /**
   * Draws the worst case across the range, before and after an optimisation.
   *
   * @return nothing if the result is not that of one
   */
  public static Optional<Figure> ofOptimum(Result result, FigureOptions options) {
    return result
        .guidance()
        .optimum()
        .map(
            optimum -> {
              Sheet sheet = sheet(result, options);
              OptimumFigure.draw(new Subject(result, options), optimum, sheet);
              return new Figure(sheet.draw(new Phrases(result).title() + ": optimum"), options);
            });
  }

  /** Draws a two-parameter map. */
  public static Figure ofMap(BifurcationMap map, FigureOptions options) {
    Sheet sheet = new Sheet(options.width);
    sheet.heading(options.title);
    if (!map.gaps().isEmpty()) {
      sheet.heading("Partial map: curves may be missing.");
    }
    MapFigure.draw(new Subject(map.reference(), options), map, sheet);
    return new Figure(sheet.draw(new Phrases(map.reference()).title() + ": map"), options);
  }

  /**
   * Draws the frequency and the damping ratio of each backbone against the metric.
   *
   * @return nothing if the result holds no backbone
   */
  public static Optional<Figure> ofBackbones(Result result, FigureOptions options) {
    if (result.backbones().isEmpty()) {
      return Optional.empty();
    }
    Sheet sheet = sheet(result, options);
    Subject subject = new Subject(result, options);
    result.backbones().forEach(backbone -> BackboneFigure.draw(subject, backbone, sheet));
    return Optional.of(new Figure(sheet.draw(subject.phrases().title() + ": backbones"), options));
  }

  private static Sheet sheet(Result result, FigureOptions options) {
    Sheet sheet = new Sheet(options.width);
    sheet.heading(options.title);
    if (!result.complete()) {
      sheet.heading("Partial result: responses may be missing.");
    }
    return sheet;
  }

  /** The content of a file in some format. */
  public byte[] render(ImageFormat format) throws IOException {
    return switch (format) {
      case SVG -> SvgCanvas.render(drawing);
      case PDF -> PdfCanvas.render(drawing);
      case PNG -> PngCanvas.render(drawing, dotsPerInch);
    };
  }

  /**
   * Writes a file in the format that its extension names.
   *
   * @throws IllegalArgumentException if the extension is not svg, pdf or png
   */
  public void write(Path file) throws IOException {
    ImageFormat format =
        ImageFormat.of(file)
            .orElseThrow(
                () -> new IllegalArgumentException(file + " must end in .svg, .pdf or .png"));
    Files.write(file, render(format));
  }
}
