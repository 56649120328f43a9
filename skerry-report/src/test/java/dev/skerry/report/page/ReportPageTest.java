package dev.skerry.report.page;

import static dev.skerry.report.Specimen.ISOLA_AT;
import static dev.skerry.report.Specimen.ISOLA_METRIC;
import static dev.skerry.report.Specimen.resonance;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.io.Origin;
import dev.skerry.io.StoredResult;
import dev.skerry.io.Tables;
import dev.skerry.report.Specimen;
import dev.skerry.report.figure.Overlay;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;

class ReportPageTest {
  private static final String PLOT = "response-plot";
  private static final int WIDE = 1300;
  private static final int PALE_BLUE = 0xD3E6F4;
  private static final Result RESULT = Specimen.plain().result();

  @TempDir static Path folder;
  private static Browser browser;

  @BeforeAll
  static void startBrowser() {
    browser = new Browser(folder);
  }

  @AfterAll
  static void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void theConsoleIsCleanAndTheNetworkUnused() {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests())
        .filteredOn(address -> !address.matches("(data|blob):.*"))
        .singleElement()
        .matches(address -> address.matches("file:.*/report-\\d+\\.html"));
  }

  @Test
  void showsTheAnswerAndTheCurvesOfTheResult() throws IOException {
    browser.open(StoredResult.of(RESULT), WIDE);

    assertThat(browser.text("#verdict .holds"))
        .startsWith("The limit of 6 holds for periodic orbits");
    assertThat(browser.text("#answer"))
        .contains("worst periodic peak 5.5 at w = 1", "32 realisations");
    assertThat(browser.text("#findings")).contains("4.5 to 5.5", "1.34 to 1.46");
    assertThat(browser.text("#study")).contains("q'' + 0.2*q' + q", "F = 2", "1e−6", "1.2.3");
    assertThat(browser.vertices(PLOT, "reference-stable"))
        .hasSize(151)
        .allSatisfy(xy -> assertThat(xy[1]).isCloseTo(resonance(xy[0]), within(1e-7)));
    assertThat(browser.vertices(PLOT, "isola-unstable"))
        .isNotEmpty()
        .allMatch(xy -> xy[1] <= ISOLA_METRIC);
    assertThat(browser.vertices(PLOT, "fold"))
        .extracting(xy -> Math.round(100 * xy[0]))
        .containsExactly(140L, 180L);
    assertThat(browser.all("#critical figcaption"))
        .extracting(WebElement::getText)
        .containsExactly("Before: radius 0.07", "At: radius 0.08", "After: radius 0.09");
    assertThat(browser.all("#critical canvas")).hasSize(3);
  }

  @Test
  void shadesTheBandsOfTheChosenRadiusAndLeavesTheirHoleOpen() throws IOException {
    browser.open(StoredResult.of(RESULT), WIDE);
    double onlyAtTheWiderRadius = ISOLA_METRIC + 1.23;

    assertThat(browser.colour(PLOT, 1.61, onlyAtTheWiderRadius)).isEqualTo(PALE_BLUE);
    assertThat(browser.colour(PLOT, 1.63, ISOLA_METRIC + 0.3)).isEqualTo(0xFFFFFF);
    assertThat(browser.colour(PLOT, 1.61, ISOLA_METRIC - 1.15)).as("unstable").isEqualTo(0xEFEFEF);

    browser.choose("radius", "0.05");
    assertThat(browser.colour(PLOT, 1.61, onlyAtTheWiderRadius)).isEqualTo(0xFFFFFF);
    assertThat(browser.vertices(PLOT, "peak")).containsExactly(new double[] {1, 5.25});

    browser.choose("radius", "all");
    assertThat(browser.colour(PLOT, 1.61, onlyAtTheWiderRadius)).isEqualTo(PALE_BLUE);
    assertThat(browser.colour(PLOT, 1.61, ISOLA_METRIC + 1.08)).isEqualTo(0x6FAED6);
  }

  @Test
  void opensWithTheVerdictAndDrawsTheSteadyEdgeAndTheWorstMotion() throws IOException {
    browser.open(StoredResult.of(Specimen.plain().beating()), WIDE);
    assertThat(browser.text("h1 + #verdict .exceeded"))
        .startsWith("LIMIT EXCEEDED")
        .contains("reaches 7", "limit of 6", "beating", "w = 1.2", "c = 2.171");
    assertThat(browser.vertices(PLOT, "steady")).hasSize(141).contains(new double[] {1.2, 7});
    assertThat(browser.vertices(PLOT, "worst-motion")).containsExactly(new double[] {1.2, 7});
    assertThat(browser.colour(PLOT, 1.27, 6.6)).as("no stable orbit").isEqualTo(0xFDF8D8);
    assertThat(browser.vertices("motion-history-0", "history")).hasSize(800);
    assertThat(browser.vertices("motion-section-0", "section"))
        .hasSize(100)
        .allSatisfy(xy -> assertThat(Math.hypot(xy[0] - 6, xy[1])).isCloseTo(1, within(1e-6)));
    assertThat(browser.text("#replay")).contains("simulate", "--from");
    browser.choose("radius", "0.05");
    assertThat(browser.vertices(PLOT, "worst-motion")).containsExactly(new double[] {1.2, 6.5});
  }

  @Test
  void laysPointsOverTheEnvelopeAndCountsThoseOutside() throws IOException {
    // In the band of both radii, in the wider only, under the beating, and above everything.
    Overlay rig = Overlay.of("rig.csv", new double[] {1, 1, 1.2, 0.7}, new double[] {5, 5.4, 6, 4});
    browser.open(StoredResult.of(Specimen.plain().beating()), WIDE, rig);
    assertThat(browser.text("#answer .warning"))
        .startsWith("rig.csv: 2 of 4 points outside")
        .contains("1 of them above");
    assertThat(browser.vertices(PLOT, "overlay-0")).hasSize(4);
    assertThat(browser.colour(PLOT, 0.7, 4)).isEqualTo(0xD55E00);
    browser.choose("radius", "0.05");
    assertThat(browser.vertices(PLOT, "outside-0")).hasSize(3);
  }

  @Test
  void theMultipliersStayWholeWhenTheWindowNarrows() throws IOException {
    browser.open(StoredResult.of(RESULT), 1000);
    browser.run("document.getElementById('multiplier-plot').style.width = '130px'");
    int right = browser.find("#multiplier-plot").getRect().getX() + 130;
    browser.await(() -> browser.pixel("multiplier-plot", 1.25, 0)[0] < right);
    assertThat(browser.pixel("multiplier-plot", -1.25, 0)[0]).isGreaterThan(right - 130);
  }

  @Test
  void switchesLayersAndTheAxis() throws IOException {
    browser.open(StoredResult.of(RESULT), WIDE);
    assertThat(browser.series(PLOT)).contains("margins").doesNotContain("samples", "expansions");

    for (String layer : List.of("margins", "samples", "expansions")) {
      browser.find("#layers [name=" + layer + "]").click();
    }
    assertThat(browser.series(PLOT)).contains("samples", "expansions").doesNotContain("margins");

    browser.choose("scale", "logarithmic");
    assertThat(browser.vertices(PLOT, "samples"))
        .isNotEmpty()
        .allSatisfy(
            xy -> assertThat(xy[1]).isCloseTo(Math.log10(1.05 * resonance(xy[0])), within(1e-7)));
    assertThat(browser.colour(PLOT, 1.61, Math.log10(ISOLA_METRIC + 1.15))).isEqualTo(PALE_BLUE);
  }

  @Test
  void zoomsToADraggedBoxAndTakesTheLinkedPlotsAlong() throws IOException {
    browser.open(StoredResult.of(RESULT), WIDE);
    double whole = pixelsPerUnit(PLOT);

    Browser.moveTo(browser.pointAt(PLOT, 0.9, 5.8).clickAndHold(), browser.pixel(PLOT, 1.2, 3))
        .release()
        .perform();
    browser.await(() -> browser.find("#reset").isEnabled());
    for (String plot : List.of(PLOT, "epsilon-plot", "share-plot")) {
      assertThat(pixelsPerUnit(plot) / whole).as(plot).isCloseTo(1.5 / 0.3, within(0.1));
    }

    browser.choose("radius", "0.05");
    browser.choose("scale", "logarithmic");
    assertThat(pixelsPerUnit(PLOT) / whole).isCloseTo(1.5 / 0.3, within(0.1));

    browser.find("#reset").click();
    assertThat(pixelsPerUnit("epsilon-plot")).isCloseTo(whole, within(1e-6));

    browser.turnWheel(browser.pixel(PLOT, 1, 0), 100, false);
    browser.await(() -> browser.run("return scrollY > 0").equals(true));
    assertThat(pixelsPerUnit(PLOT)).isCloseTo(whole, within(1e-6));
    browser.turnWheel(browser.pixel(PLOT, 1, 0), -100, true);
    browser.await(() -> pixelsPerUnit(PLOT) > 1.05 * whole);
  }

  @Test
  void aClickShowsThePointsOrbitParametersAndCommand() throws IOException {
    Origin origin = new Origin("my study.toml", "/home", Map.of("c", "2"));
    browser.open(new StoredResult(RESULT, origin, List.of()), WIDE);

    // At w = 1.6 the ε of c and F are as 1 to 0.8, and ‖ε‖ = 0.1.
    browser.pointAt(PLOT, ISOLA_AT, ISOLA_METRIC - 1.3).click().perform();
    double epsilon = 0.1 / Math.hypot(1, 0.8);

    assertThat(browser.text("#point-name")).isEqualTo("Margin 3, radius 0.1");
    assertThat(browser.text("#point-facts"))
        .startsWith("w = 1.6, max(q) = 2.2")
        .endsWith("phase lag 0.0°, unstable");
    assertThat(browser.text("#point-values")).contains("+0.07809", "61.0 %", "39.0 %");
    assertThat(browser.text("#multipliers")).contains("7, drawn at the edge");
    assertThat(browser.vertices("history-plot", "orbit"))
        .hasSizeGreaterThan(30)
        .allSatisfy(tq -> assertThat(tq[1]).isCloseTo(2.2 * Math.cos(1.6 * tq[0]), within(0.01)));
    assertThat(browser.vertices("portrait-plot", "orbit"))
        .allSatisfy(qv -> assertThat(Math.hypot(qv[0], qv[1] / 1.6)).isCloseTo(2.2, within(0.01)));
    assertThat(browser.vertices("epsilon-plot", "dot-0").get(0)[1])
        .isCloseTo(epsilon, within(1e-6));
    assertThat(browser.text("#margin option:checked")).startsWith("margin 3 (closed");
    String command = browser.text("#command");
    assertThat(command).contains("run \"my study.toml\" --reference-only").containsOnlyOnce("c=");
    assertThat(Double.parseDouble(command.replaceAll(".* c=(\\S+).*", "$1")))
        .isCloseTo(2 * (1 + epsilon), within(1e-14));

    browser.find("#copy").click();
    browser.await(() -> browser.text("#copy").equals("Copied"));

    browser.find("#critical article button").click();
    assertThat(browser.text("#point-name"))
        .isEqualTo("One realisation's isola shrinks to a point at radius 0.08");
  }

  @Test
  void downloadsATableFromWithinThePage() throws IOException {
    browser.open(StoredResult.of(RESULT), WIDE);

    WebElement button = browser.all("#downloads button").get(1);
    button.click();
    Path file = folder.resolve("margins.csv");
    browser.await(() -> file.toFile().length() > 0);

    assertThat(Files.readString(file)).isEqualTo(Tables.of(RESULT).get("margins.csv"));
  }

  @Test
  void aPartialResultSaysSoFirstAndMarksTheGap() throws IOException {
    browser.open(StoredResult.of(Specimen.plain().partial()), WIDE);

    assertThat(browser.text("#verdict .not-established")).startsWith("PARTIAL");
    assertThat(browser.text("#findings")).contains("the steps shrank", "try less range");
    assertThat(browser.vertices(PLOT, "gaps"))
        .containsExactly(new double[] {1.25, resonance(1.25)});
  }

  @Test
  void showsAResultThatHoldsNothing() throws IOException {
    Reference none = new Reference(null, List.of(), List.of(), List.of());
    browser.open(
        StoredResult.of(
            new Result(RESULT.study(), none, List.of(), List.of(), null, List.of(), List.of())),
        WIDE);

    assertThat(browser.text("#answer")).contains("no periodic orbit");
    assertThat(browser.all("#governing, #critical, #fault")).noneMatch(WebElement::isDisplayed);
  }

  @Test
  void thirtyParametersFitANarrowScreen() throws IOException {
    browser.open(StoredResult.of(Specimen.withParameters(30).result()), 360);

    assertThat(browser.all("#point-values .share")).hasSize(30);
    assertThat(browser.text("#epsilon-keys")).startsWith("k1").endsWith("24 more");
    // At w = 0.8 the first parameter's share is 1 − 0.4² = 84 %, and the last has next to none.
    assertThat(browser.colour("share-plot", 0.8, 0)).isEqualTo(0xD55E00);
    assertThat(browser.colour("share-plot", 0.8, 29)).isEqualTo(0xFDF3E3);
    assertThat(
            browser.run("const e = document.documentElement; return e.scrollWidth - e.clientWidth"))
        .isEqualTo(0L);
  }

  @Test
  void sharesCountEachParameterInItsOwnTolerance() throws IOException {
    browser.open(StoredResult.of(Specimen.withTightForce().result()), WIDE);

    // At the worst peak, the ε of F is half that of c, which is ten times as much in tolerances.
    assertThat(browser.all("#point-values .share"))
        .map(cell -> cell.getText().substring(0, 3))
        .containsExactly("99.", "1.0");
    assertThat(browser.text("#study table"))
        .contains("c 2 ± 10 % 1.8 2.2", "F 2 ± 0.5 % 1.99 2.01");
    assertThat(browser.text("#epsilon-keys")).contains("F, tolerance 0.05");
  }

  @Test
  void markupInTitlesAndNamesStaysText() throws IOException {
    String title = "</title></script><!-- <b id=\"loose\">{{data}} & $1";
    String name = "<i id=loose>'</script>";
    Result result = new Specimen(title, List.of(name, "F")).beating();
    browser.open(
        new StoredResult(result, new Origin(title, "", Map.of()), List.of()),
        WIDE,
        Overlay.of(name, new double[] {1}, new double[] {1}));

    browser.pointAt(PLOT, 1, 5.5).perform();
    browser.await(() -> browser.text("#" + PLOT).contains(name));
    browser.pointAt("share-plot", 1, 50).perform();
    browser.await(() -> browser.text("#share-plot").contains(name));

    assertThat(browser.all("#loose")).isEmpty();
    assertThat(browser.run("return document.title")).isEqualTo(title);
    assertThat(browser.all("h1, #equations, #study dl")).allMatch(e -> e.getText().contains(title));
    assertThat(
            browser.all(
                "#verdict, #answer, #layers, #motions, #point-values, #epsilon-keys, #parameters"))
        .allMatch(e -> e.getText().contains(name));
    assertThat(browser.text("#command")).contains("--set \"<i id=loose>'</script>=2.1");
  }

  private static double pixelsPerUnit(String plot) {
    return browser.pixel(plot, 2, 0)[0] - browser.pixel(plot, 1, 0)[0];
  }
}
