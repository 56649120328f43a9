package dev.skerry.report.figure;

import static dev.skerry.report.Specimen.ISOLA_AT;
import static dev.skerry.report.Specimen.ISOLA_METRIC;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Result;
import dev.skerry.report.Specimen;
import dev.skerry.report.Tools;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FigureTest {
  private static final Result RESULT = Specimen.plain().result();
  private static final FigureOptions DEFAULTS = FigureOptions.defaults();

  @ParameterizedTest
  @EnumSource
  void noTextIsClippedOrOverlapsAnother(FigureKind kind) throws Exception {
    for (Result result :
        List.of(Specimen.plain().partial(), Specimen.withParameters(30).beating())) {
      for (FigureOptions options :
          List.of(
              DEFAULTS, DEFAULTS.width(70).logarithmic(true).title("A long title ".repeat(9)))) {
        Svg svg = Svg.of(Figure.of(result, kind, options));

        assertThat(svg.texts()).contains("w", "max(q)");
        assertThat(svg.layoutFaults()).isEmpty();
      }
    }
  }

  @Test
  void thePngShadesTheBandsAtThePlacesThatTheTicksName() throws Exception {
    Figure figure = Figure.of(RESULT, FigureKind.MARGINS, DEFAULTS.dotsPerInch(144));
    BufferedImage png = ImageIO.read(new ByteArrayInputStream(figure.render(ImageFormat.PNG)));

    assertThat(png.getWidth()).isCloseTo((int) (160 / 25.4 * 144), within(1));
    assertShading(png, Svg.of(figure));
  }

  @Test
  void anIndependentReaderFindsTheSamePictureAndRealTextInThePdf(@TempDir Path folder)
      throws Exception {
    Figure figure = Figure.of(RESULT, FigureKind.MARGINS, DEFAULTS.metricLabel("Ωmax"));
    Path pdf = folder.resolve("margins.pdf");
    figure.write(pdf);

    byte[] picture = output("pdftoppm", "-r", "144", "-png", pdf.toString());
    assertShading(ImageIO.read(new ByteArrayInputStream(picture)), Svg.of(figure));
    assertThat(new String(output("pdftotext", pdf.toString(), "-"), UTF_8))
        .contains("Ωmax", "envelope within radius 0.1", "isola, unstable");
  }

  @Test
  void markupStaysText() throws Exception {
    String title = "</title><script>1 & \"2\"</script>]]>";
    String name = "<b>c</b>";
    Result result = new Specimen(title + "\u0001", List.of(name, "F")).result();

    Svg svg = Svg.of(Figure.of(result, FigureKind.SHARES, DEFAULTS.title(title)));

    assertThat(svg.texts()).contains(title, name);
    assertThat(svg.elementNames()).containsOnly("svg", "title", "path", "text", "clipPath", "g");
  }

  @Test
  void drawsTheSteadyEdgeTheWorstMotionAndAnOverlay() throws Exception {
    Result beating = Specimen.plain().beating();
    Overlay rig = Overlay.of("<b>rig</b>", new double[] {1, 0.7}, new double[] {5, 4});
    Svg margins = Svg.of(Figure.of(beating, FigureKind.MARGINS, DEFAULTS.overlays(List.of(rig))));
    assertThat(margins.texts())
        .contains(
            "highest steady motion", "worst steady motion (quasi-periodic)", "7", "<b>rig</b>");
    assertThat(margins.texts().get(0)).startsWith("<b>rig</b>: 1 of 2 points outside");
    for (FigureOptions options : List.of(DEFAULTS, DEFAULTS.width(70))) {
      Svg motion = Svg.of(Figure.ofWorstMotion(beating, options).orElseThrow());
      assertThat(motion.texts()).contains("(a) Time history", "(b) Poincaré section", "q'");
      assertThat(motion.layoutFaults()).isEmpty();
    }
    assertThat(Figure.ofWorstMotion(RESULT, DEFAULTS)).isEmpty();
  }

  @Test
  void aPartialResultSaysSoFirst() throws Exception {
    Svg svg = Svg.of(Figure.of(Specimen.plain().partial(), FigureKind.MARGINS, DEFAULTS));

    assertThat(svg.texts().get(0)).startsWith("Partial result");
    assertThat(svg.texts()).contains("not computed beyond here");
  }

  @Test
  void ticksAreRoundOnEitherAxisAndInANarrowRange() throws Exception {
    FigureOptions options = DEFAULTS.sweepRange(0.9999, 1.0001).metricRange(0.1, 9);

    assertThat(Svg.of(Figure.of(RESULT, FigureKind.RESPONSE, options.logarithmic(true))).texts())
        .contains("0.1", "0.2", "0.5", "1", "2", "5", "1.00000", "1.00010");
  }

  @Test
  void verySmallTicksShareOneExponent() throws Exception {
    Figure figure = Figure.of(RESULT, FigureKind.RESPONSE, DEFAULTS.metricRange(-2.5e-8, 1e-9));

    assertThat(Svg.of(figure).texts()).contains("−25e−9", "−10e−9", "−5e−9", "0");
  }

  @Test
  void refusesWhatTheResultDoesNotHold() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Figure.of(RESULT, FigureKind.MARGINS, DEFAULTS.radius(0.3)))
        .withMessage("the result has no radius 0.3; it has 0.05, 0.1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Figure.of(RESULT, FigureKind.CRITICAL, DEFAULTS.critical(2)))
        .withMessage("there is no critical point 2; the result has 1");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Figure.of(RESULT, FigureKind.GOVERNING, DEFAULTS.margins(List.of(5))))
        .withMessage("there is no margin 5; this radius has 4");
  }

  /** The picture has two pixels to the point. */
  private static void assertShading(BufferedImage picture, Svg svg) {
    double x = svg.tick(String.valueOf(ISOLA_AT)).getCenterX();
    double three = svg.tick("3").getCenterY();
    double perUnit = svg.tick("4").getCenterY() - three;
    double[] offsets = {-1.45, -1.15, -0.4, 0.4, 1.15, 1.45};
    for (double offset : offsets) {
      double y = three + perUnit * (ISOLA_METRIC + offset - 3);
      boolean inRing = Math.abs(offset) > 0.7 && Math.abs(offset) < 1.3;
      assertThat(picture.getRGB((int) (2 * x), (int) (2 * y)) & 0xFFFFFF)
          .as("%s from the centre of the ring", offset)
          .isEqualTo(!inRing ? Pens.WHITE : offset > 0 ? Pens.PALE_BLUE : Pens.PALE_GREY);
    }
  }

  private static byte[] output(String... command) throws IOException {
    Tools.require(command[0]);
    return new ProcessBuilder(command).start().getInputStream().readAllBytes();
  }
}
