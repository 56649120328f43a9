package dev.skerry.report.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.io.StoredResult;
import dev.skerry.report.Tools;
import dev.skerry.report.figure.Overlay;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The system's headless Chromium, showing report pages. */
final class Browser implements AutoCloseable {
  /** Selenium warns of a DevTools binding that these tests do not use. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final String CHART =
      "const chart = echarts.getInstanceByDom(document.getElementById(arguments[0]));";

  private final ChromeDriver driver;
  private final Path folder;
  private int pages;

  /** Pages and downloads go into the folder. */
  Browser(Path folder) {
    this.folder = folder;
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Tools.require("chromium").toFile())
            .addArguments("--headless", "--disable-gpu", "--disable-dev-shm-usage")
            .addArguments("--disable-component-update", "--disable-smooth-scrolling")
            .setExperimentalOption(
                "prefs", Map.of("download.default_directory", folder.toString()));
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox"); // Chromium does not start as root without it.
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Tools.require("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  void open(StoredResult stored, int width, Overlay... overlays) throws IOException {
    Path page = folder.resolve("report-" + ++pages + ".html");
    try (OutputStream out = Files.newOutputStream(page)) {
      ReportPage.write(stored, List.of(overlays), out);
    }
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1000, "deviceScaleFactor", 1, "mobile", false));
    driver.get("about:blank");
    requests();
    driver.get(page.toUri().toString());
    await(() -> !all("body[data-drawn], #fault:not([hidden])").isEmpty());
  }

  void await(BooleanSupplier condition) {
    long deadline = System.nanoTime() + Duration.ofSeconds(60).toNanos();
    while (!condition.getAsBoolean()) {
      assertThat(System.nanoTime() - deadline).as("time beyond the wait").isNegative();
      driver.executeAsyncScript("setTimeout(arguments[0], 30)");
    }
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  String text(String selector) {
    return find(selector).getText();
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  void choose(String fieldset, String label) {
    driver
        .findElement(By.xpath("//*[@id='" + fieldset + "']//span[text()='" + label + "']"))
        .click();
  }

  /** The names of the series in a plot. */
  List<String> series(String plot) {
    String script = "return chart.getOption().series.filter(Boolean).map((s) => s.id);";
    return ((List<?>) run(CHART + script, plot)).stream().map(String.class::cast).toList();
  }

  /** The vertices of a series, without the breaks between its lines. */
  List<double[]> vertices(String plot, String series) {
    String script =
        "return chart.getOption().series.find((s) => s?.id === arguments[1]).data"
            + ".map((item) => item.value ?? item).filter((xy) => xy.every(Number.isFinite));";
    return ((List<?>) run(CHART + script, plot, series)).stream().map(Browser::numbers).toList();
  }

  /** Where a place in a plot is in the window, after scrolling the plot into view. */
  double[] pixel(String plot, double x, double y) {
    String script =
        """
        chart.getDom().scrollIntoView({ block: 'nearest' });
        const [x, y] = chart.convertToPixel('grid', [arguments[1], arguments[2]]);
        const { left, top } = chart.getDom().getBoundingClientRect();
        return [left + x, top + y];
        """;
    return numbers(run(CHART + script, plot, x, y));
  }

  /** What is painted at a place in a plot, as 0xRRGGBB; white if nothing is. */
  int colour(String plot, double x, double y) {
    String script =
        """
        const [x, y] = chart.convertToPixel('grid', [arguments[1], arguments[2]]);
        const [r, g, b] = chart.renderToCanvas({ backgroundColor: '#fff', pixelRatio: 1 })
          .getContext('2d').getImageData(x, y, 1, 1).data;
        return (r << 16) | (g << 8) | b;
        """;
    return ((Number) run(CHART + script, plot, x, y)).intValue();
  }

  Actions pointAt(String plot, double x, double y) {
    return moveTo(new Actions(driver), pixel(plot, x, y));
  }

  /** Turns the wheel over a pixel; a negative distance is upwards. */
  void turnWheel(double[] pixel, int distance, boolean control) {
    driver.executeCdpCommand(
        "Input.dispatchMouseEvent",
        Map.of(
            "type",
            "mouseWheel",
            "x",
            pixel[0],
            "y",
            pixel[1],
            "deltaX",
            0,
            "deltaY",
            distance,
            "modifiers",
            control ? 2 : 0));
  }

  static Actions moveTo(Actions actions, double[] pixel) {
    return actions.moveToLocation((int) Math.round(pixel[0]), (int) Math.round(pixel[1]));
  }

  /** The console's warnings and errors since the last call. */
  List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /** The addresses that were asked for since the last call. */
  List<String> requests() {
    List<String> addresses = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get(LogType.PERFORMANCE)) {
      Map<?, ?> logged = new Json().toType(entry.getMessage(), Json.MAP_TYPE);
      Map<?, ?> event = (Map<?, ?>) logged.get("message");
      if (event.get("method").equals("Network.requestWillBeSent")) {
        Map<?, ?> request = (Map<?, ?>) ((Map<?, ?>) event.get("params")).get("request");
        addresses.add((String) request.get("url"));
      }
    }
    return addresses;
  }

  @Override
  public void close() {
    driver.quit();
  }

  private static double[] numbers(Object list) {
    return ((List<?>) list).stream().mapToDouble(n -> ((Number) n).doubleValue()).toArray();
  }
}
