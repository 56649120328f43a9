package dev.skerry.benchmark.harness;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the benchmarks of one run share: the output, the unit of speed and the verdict. */
public final class Bench implements AutoCloseable {
  /** A measurement that may fail. */
  @FunctionalInterface
  public interface Measurement {
    void take() throws IOException;
  }

  private final PrintWriter out;
  private boolean introduced;
  private boolean allMet = true;
  private boolean soughtAuto;
  private @Nullable AutoCurve unit;

  public Bench(PrintWriter out) {
    this.out = out;
  }

  /** A file of the clone, such as {@code examples/isola.toml}. */
  public static Path file(String relative) {
    return Path.of(System.getProperty("skerry.root", ".")).resolve(relative).normalize();
  }

  /** The seconds of one AUTO curve just now; NaN without AUTO. */
  public double autoCurve() throws IOException {
    return Timing.median(this::oneCurve);
  }

  /** Times some work in alternation with AUTO. */
  public Timing.Ratio inCurves(Timing.Stopwatch work) throws IOException {
    return Timing.alternate(work, this::oneCurve);
  }

  /** Times work that is too long to repeat, between two timings of AUTO. */
  public Timing.Ratio onceInCurves(Timing.Stopwatch work) throws IOException {
    double before = autoCurve();
    double seconds = work.seconds();
    double curve = (before + autoCurve()) / 2;
    return new Timing.Ratio(seconds, curve, seconds / curve);
  }

  private double oneCurve() throws IOException {
    if (!soughtAuto) {
      soughtAuto = true;
      try {
        unit = new AutoCurve();
      } catch (IOException absent) {
        allMet = false;
        say("The AUTO curve cannot be timed: " + absent.getMessage());
        say("It needs the Debian packages auto-07p and gfortran. Times are given in seconds only.");
      }
    }
    return unit == null ? Double.NaN : unit.seconds();
  }

  /** Prints a time against a target in AUTO curves. */
  public void atMostCurves(String what, Timing.Ratio cost, double target) {
    atMost(
        "%s (%s s, AUTO %s s)".formatted(what, rounded(cost.first()), rounded(cost.second())),
        cost.ratio(),
        target,
        "AUTO curves");
  }

  /** Prints a figure against its upper bound. */
  public void atMost(String what, double value, double target, String units) {
    verdict(what, value, units, "at most " + rounded(target), value <= target);
  }

  /** Prints a figure against its lower bound. */
  public void atLeast(String what, double value, double target, String units) {
    verdict(what, value, units, "at least " + rounded(target), value >= target);
  }

  /** Prints whether a condition holds. */
  public void require(String what, boolean holds) {
    row(what, holds ? "yes" : "no", "yes", holds);
  }

  /** Takes a measurement. One that fails counts as a miss, and the run goes on. */
  public void attempt(String what, Measurement measurement) {
    try {
      measurement.take();
    } catch (IOException | RuntimeException failure) {
      allMet = false;
      say(what + ": NOT MEASURED: " + failure);
    }
  }

  public void heading(String title) {
    if (!introduced) {
      introduced = true;
      say(hardware());
    }
    say("");
    say("== " + title);
  }

  public void say(String line) {
    out.println(line);
    out.flush();
  }

  public boolean allMet() {
    return allMet;
  }

  @Override
  public void close() {
    if (unit != null) {
      attempt("Removing AUTO's files", unit::close);
    }
  }

  /** Three significant digits. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal number = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
    double size = Math.abs(value);
    return size != 0 && (size < 1e-3 || size >= 1e6)
        ? String.format(Locale.ROOT, "%.1e", value)
        : number.toPlainString();
  }

  private void verdict(String what, double value, String units, String target, boolean met) {
    row(what, Double.isNaN(value) ? "not measured" : rounded(value) + " " + units, target, met);
  }

  private void row(String what, String figure, String target, boolean met) {
    allMet &= met;
    say(String.format("%-74s %18s  %-14s %s", what, figure, target, met ? "met" : "MISSED"));
  }

  private static String hardware() {
    String processor;
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      processor =
          lines
              .filter(line -> line.startsWith("model name"))
              .map(line -> line.substring(line.indexOf(':') + 1).strip())
              .findFirst()
              .orElse(System.getProperty("os.arch"));
    } catch (IOException notLinux) {
      processor = System.getProperty("os.arch");
    }
    return String.format(
        "%s, %d cores, %s, Java %s",
        processor,
        Runtime.getRuntime().availableProcessors(),
        System.getProperty("os.name"),
        Runtime.version());
  }
}
