package dev.skerry.cli;

import static dev.skerry.cli.Invocation.skerry;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PlotAndReportTest {
  @TempDir static Path results;
  @TempDir Path folder;

  /** The study is deleted, so nothing can be computed again. */
  @BeforeAll
  static void storeAResult() throws IOException {
    Path study = LinearStudy.in(results);
    skerry(
            "simulate",
            study,
            "--steps",
            10,
            "--epsilon",
            "F=0.1",
            "--out",
            results.resolve("sweep.csv"))
        .expect(0);
    skerry("run", study, "--out", results).expect(0);
    Files.delete(study);
  }

  @Test
  void reportBuildsThePageThatTheRunWrote() {
    skerry("report", results.resolve("result.json"), "--out", folder.resolve("a.html")).expect(0);
    skerry("report", results, "--out", folder.resolve("new")).expect(0);

    assertThat(folder.resolve("a.html")).hasSameBinaryContentAs(folder.resolve("new/report.html"));
    assertThat(folder.resolve("a.html")).content().endsWith("</html>\n").contains("Apache ECharts");
    assertThat(words(folder.resolve("a.html"))).isEqualTo(words(results.resolve("report.html")));
  }

  @Test
  void aSimulatedSweepOnTheEdgeOfTheToleranceLiesInside() {
    Invocation plot =
        skerry(
            "plot",
            results,
            "--overlay",
            results.resolve("sweep.csv"),
            "--out",
            folder.resolve("a.svg"));
    assertThat(plot.expect(0).out()).contains("0 of 22 points outside");
    assertThat(folder.resolve("a.svg")).content().contains("sweep.csv");
  }

  /** At w = 1 the band is 5 ± 10 %, and at w = 0.5 it is 1.3216 ± 10 %. */
  @Test
  void measuredPointsAreCountedAgainstTheEnvelope() throws IOException {
    Path measured =
        Files.writeString(
            folder.resolve("rig.csv"),
            "Rig 4\n\nRun;Speed;Swing\n1;1,0;5,48\n2;1,0;5,53\n3;1,0;4,4\n4;0,5;1,3\n5;1,7;0,5\n");
    assertThat(skerry("report", results, "--overlay", measured, "--out", folder).expect(2).err())
        .contains("--columns", "\"Swing\"");
    Invocation report =
        skerry("report", results, "--overlay", measured, "--columns", "speed,3", "--out", folder);
    assertThat(report.expect(0).out())
        .contains("2 of 4 points outside", "1 of them above", "1 more beyond");
    assertThat(folder.resolve("report.html")).content().contains("rig.csv: 2 of 4 points");
  }

  /** The study is in mm. Of the three points, that at 5.53 mm is outside. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 5.48\n1 5.53\n0.5 1.3\n",
        "w,q (mm)\n1,5.48\n0.7,NaN\n1,5.53\n0.6,\n0.5,1.3\n",
        "q [m];w\n0,00548;1\n0,00553;1\n0,0013;0,5\n"
      })
  void measurementsAreReadAsRigsWriteThem(String table) throws IOException {
    assertThat(overlaidInMillimetres(table).expect(0).out()).contains("1 of 3 points outside");
  }

  @Test
  void measurementsOfAnotherQuantityAreRefused() throws IOException {
    assertThat(overlaidInMillimetres("w,q (mm/s)\n1,5\n").expect(2).err())
        .contains("line 1", "mm/s");
  }

  private Invocation overlaidInMillimetres(String table) throws IOException {
    String json = Files.readString(results.resolve("result.json"));
    Path result =
        Files.writeString(
            folder.resolve("result.json"),
            json.replace("\"metric_unit\": \"\"", "\"metric_unit\": \"mm\""));
    return skerry(
        "report", result, "--overlay", Files.writeString(folder.resolve("rig.csv"), table));
  }

  @Test
  void plotWritesEveryFigureThatTheResultAllows() {
    skerry("plot", results, "--dpi", 50).expect(0);

    assertThat(results.resolve("figures").toFile().list())
        .contains("margins.svg", "margins.pdf", "margins.png", "governing.svg", "validation.pdf")
        .doesNotContain("critical.svg", "isola.svg");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          plot   | a.svg  | --kind=critical      | the result has no critical point
          plot   | a.svg  | --kind=margins,radii | give a folder for more
          plot   | a.svg  | --radius=0.3         | it has 0.1
          plot   | a.svg  | --x-range=1          | needs two numbers
          plot   | a.svg  | --width=NaN          | from 70 to 400 mm
          plot   | a.jpg  | --log                | .svg, .pdf or .png
          report | a.json | --                   | end in .html
          """)
  void badChoicesWriteNothing(String command, String out, String option, String message) {
    Invocation refused = skerry(command, results, "--out", folder.resolve(out), option);

    assertThat(refused.expect(2).err()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  /** The page without its plots' data, whose orbits result.json rounds. */
  private static String words(Path page) {
    return assertThat(page).content().actual().replaceFirst("<script id=\"data\".*", "");
  }
}
