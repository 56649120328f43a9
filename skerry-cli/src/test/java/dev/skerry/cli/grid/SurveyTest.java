package dev.skerry.cli.grid;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Study;
import dev.skerry.cli.grid.Outcome.Status;
import dev.skerry.report.chart.Tick;
import dev.skerry.report.drawing.Mark;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SurveyTest {
  private static final Study STUDY =
      Study.builder()
          .equations("q'' + c*q' + q = F*cos(w*t)")
          .frequency("w")
          .parameter("c", 0.1)
          .parameter("F", 1)
          .sweep("w", 0.5, 2)
          .metric("q")
          .uncertain("F")
          .radii(0.05, 0.1)
          .build();
  private static final Outcome SAFE = outcome(Status.COMPLETE, 1, NaN);
  private static final Outcome ISOLA = outcome(Status.COMPLETE, 2, 0.05);
  private static final Outcome PARTIAL = outcome(Status.PARTIAL, 0.5, NaN);

  @Test
  void onlyACompleteResultWithAResponseIsSafe() {
    Survey survey = survey(SAFE, ISOLA, PARTIAL, outcome(Status.COMPLETE, NaN, NaN));
    assertThat(survey.table().lines().skip(1).map(row -> row.split(",", -1)[3]))
        .containsExactly("false", "true", "", "");
    assertThat(survey.summary())
        .contains(
            "Safe up to radius 0.1: 1. With an isola: 1. Not known: 2.",
            "The safe design with the lowest worst peak, 1, is c = 1, F = 1.");
  }

  @Test
  void beatingEscapeAndALostPathCount() {
    Survey survey =
        survey(
            steady(false, true, 3, "quasi-periodic"),
            steady(false, true, 0.6, "escape"),
            steady(false, false, 0.5, "periodic"),
            steady(true, true, 0.7, "chaotic"));
    assertThat(survey.table().lines().skip(1).map(row -> row.replaceAll(".*,(.*,.*)", "$1")))
        .containsExactly("quasi-periodic,true", "escape,false", "periodic,", "chaotic,false");
    assertThat(survey.summary())
        .contains(
            "Safe up to radius 0.1: 1. With an isola: 0. With an escape: 1. Not known: 1.",
            "The safe design with the lowest worst peak, 3, is c = 1, F = 1.");
    assertThat(texts(SafetyMap.draw(survey, List.of("c", "F")).marks()))
        .contains("escape", "over the limit", "not known", "unsafe, though no isola was found");
  }

  @Test
  void theTicksStandOnTheDesigns() {
    assertThat(new MapAxis(vary("c=0.013:0.033:3"), "c").axis().fixedTicks())
        .extracting(Tick::label)
        .containsExactly("0.013", "0.023", "0.033");
  }

  private static Stream<String> texts(List<Mark> marks) {
    return marks.stream().filter(Mark.Text.class::isInstance).map(m -> ((Mark.Text) m).text());
  }

  private static Outcome steady(boolean exceeded, boolean settled, double peak, String motion) {
    return new Outcome(
        Status.COMPLETE,
        0.5,
        0.5,
        1,
        NaN,
        NaN,
        "",
        NaN,
        "",
        exceeded,
        settled,
        peak,
        1,
        motion,
        "",
        1);
  }

  @Test
  void aPlaceOnTheMapShowsItsWorstDesign() {
    assertThat(Safety.of(List.of(SAFE, SAFE)).safe()).isTrue();
    assertThat(Safety.of(List.of(SAFE, PARTIAL)).safe()).isFalse();
    assertThat(Safety.of(List.of(SAFE, PARTIAL)).worstPeak()).isNaN();
    assertThat(Safety.of(List.of(SAFE, ISOLA)).worstPeak()).isEqualTo(2);
    assertThat(Safety.of(List.of(outcome(Status.PARTIAL, 1, 0.1), ISOLA)).isolaWithin())
        .isEqualTo(0.05);
  }

  @Test
  void theMapPaintsEachDesignInItsPlace() {
    List<Mark> marks = SafetyMap.draw(survey(SAFE, SAFE, ISOLA, SAFE), List.of("c", "F")).marks();
    Mark.Clipped panel =
        (Mark.Clipped)
            marks.stream().filter(Mark.Clipped.class::isInstance).findFirst().orElseThrow();
    List<Mark.Shape> cells = panel.marks().stream().map(Mark.Shape.class::cast).toList();
    int safe = cells.get(0).style().fill();
    List<Mark.Shape> others = cells.stream().filter(cell -> cell.style().fill() != safe).toList();
    assertThat(others).hasSize(1);
    // The third design has the higher c and the lower F: its cell starts at the bottom, halfway.
    double[] corner = others.get(0).paths().get(0);
    assertThat(corner[0]).isCloseTo(panel.box().left() + panel.box().width() / 2, within(1e-9));
    assertThat(corner[1]).isCloseTo(panel.box().bottom(), within(1e-9));
    assertThat(texts(marks)).contains("safe up to radius 0.1", "isola within radius 0.05");
  }

  @Test
  void valuesInEqualRatiosGetALogarithmicAxis() {
    assertThat(new MapAxis(vary("c=0.01:100:5:log"), "c").axis().logarithmic()).isTrue();
    assertThat(new MapAxis(vary("c=0.01:100:5"), "c").axis().logarithmic()).isFalse();
  }

  private static Survey survey(Outcome... outcomes) {
    Designs designs = vary("c=1,2").crossedWith(vary("F=1,2"));
    return new Survey(
        STUDY,
        designs,
        IntStream.range(0, 4)
            .mapToObj(i -> new Survey.Entry(designs.all().get(i), outcomes[i]))
            .toList(),
        0);
  }

  private static Designs vary(String typed) {
    return Variation.parse(typed, new DesignParameters(STUDY));
  }

  private static Outcome outcome(Status status, double peak, double isolaWithin) {
    return new Outcome(
        status,
        peak,
        peak,
        1,
        isolaWithin,
        NaN,
        "",
        NaN,
        "",
        false,
        true,
        peak,
        1,
        "periodic",
        "",
        1);
  }
}
