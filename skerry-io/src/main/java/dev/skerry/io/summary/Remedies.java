package dev.skerry.io.summary;

import static dev.skerry.io.internal.Phrases.joined;

import dev.skerry.Guidance;
import dev.skerry.Level;
import dev.skerry.Optimum;
import dev.skerry.Probability;
import dev.skerry.Result;
import dev.skerry.Sensitivity;
import dev.skerry.io.internal.Decimals;
import dev.skerry.io.internal.Phrases;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** What to change and what to tighten, how likely a failure is, and what an optimisation gained. */
public final class Remedies {
  private static final int MOST_CHANGES = 3;
  private static final int MOST_NAMED = 4;

  /** A change that does less than this share of what the best does is not worth naming. */
  private static final double WORTHWHILE = 0.05;

  private final Result result;
  private final Guidance guidance;
  private final Phrases phrases;
  private final double radius;
  private final List<String> lines = new ArrayList<>();

  /**
   * The sensitivity of one value.
   *
   * @param subject what the value is
   * @param marched whether it was found by differences
   */
  public record Ranking(String subject, double value, Sensitivity slopes, boolean marched) {
    /** The entries that are not negligible, the largest first. */
    public static List<Map.Entry<String, Double>> ranked(Map<String, Double> slopes) {
      return slopes.entrySet().stream()
          .sorted(Comparator.comparingDouble(entry -> -(float) Math.abs(entry.getValue())))
          .toList();
    }
  }

  public Remedies(Result result) {
    this.result = result;
    guidance = result.guidance();
    phrases = new Phrases(result);
    radius = result.levels().stream().mapToDouble(Level::radius).max().orElse(0);
  }

  /** Of a steady motion above the periodic peak, and then of that peak, at the largest radius. */
  public List<Ranking> ofWorstCases() {
    WorstCases worst = new WorstCases(result);
    Guidance.Remedies widest = guidance.at(radius);
    boolean rivalled =
        worst
                .steady()
                .flatMap(
                    motion ->
                        worst
                            .periodic()
                            .filter(peak -> Verdict.exceeds(WorstCases.point(motion), peak)))
                .isPresent()
            || worst.escape().isPresent();
    String peak = rivalled ? "the worst periodic peak" : "the worst peak";
    return Stream.concat(
            worst
                .steady()
                .map(
                    motion ->
                        new Ranking("the worst motion", motion.metric(), widest.steady(), true))
                .stream(),
            worst
                .periodic()
                .map(point -> new Ranking(peak, point.metric(), widest.peak(), false))
                .stream())
        .filter(ranking -> !ranking.slopes().isEmpty())
        .toList();
  }

  /** The lines that follow the findings. */
  public List<String> lines() {
    return Findings.named(
        result,
        result.byMetric().stream().map(metric -> new Remedies(metric).linesOfOne()).toList());
  }

  private List<String> linesOfOne() {
    tightening();
    // At an optimum, what lowers one peak raises another; beside an escape, no peak matters.
    boolean moot = guidance.optimum().isPresent() || new WorstCases(result).escape().isPresent();
    ofWorstCases().stream().limit(moot ? 0 : 1).forEach(this::changes);
    guidance.limitProbability().ifPresent(chance -> chance("that the limit is passed", chance));
    guidance.isolaProbability().ifPresent(chance -> chance("of an isola", chance));
    return List.copyOf(lines);
  }

  private void changes(Ranking ranking) {
    List<Map.Entry<String, Double>> ranked = Ranking.ranked(ranking.slopes().parameters());
    double largest = ranked.isEmpty() ? 0 : Math.abs(ranked.get(0).getValue());
    if (largest <= 1e-6 * Math.abs(ranking.value())) {
      return;
    }
    // Where the worst case is very sensitive, a tangent holds only for a small change.
    int percent = largest > 3 * Math.abs(ranking.value()) ? 1 : 10;
    List<String> parts = new ArrayList<>();
    for (Map.Entry<String, Double> slope : ranked) {
      if (parts.size() < MOST_CHANGES && Math.abs(slope.getValue()) > WORTHWHILE * largest) {
        double fall = Math.abs(slope.getValue()) * percent / 100;
        parts.add(
            percent
                + (slope.getValue() < 0 ? " % more " : " % less ")
                + slope.getKey()
                + (parts.isEmpty() ? " lowers " + ranking.subject() + " by about " : " by ")
                + (ranking.value() > 0
                    ? Decimals.rounded(100 * fall / ranking.value(), 2) + " %"
                    : Decimals.rounded(fall, 2)));
      }
    }
    lines.add(
        "What helps most: "
            + joined(parts)
            + (ranking.marched() ? " (by differences of simulations, so roughly)" : "")
            + ".");
  }

  private void tightening() {
    Map<String, OptionalDouble> factors = guidance.at(radius).tightening();
    List<String> can = new ArrayList<>();
    List<String> cannot = new ArrayList<>();
    for (Tolerance stated : Tolerance.within(result, radius)) {
      OptionalDouble factor = factors.get(stated.name());
      if (factor != null && factor.isPresent()) {
        can.add(
            stated.name()
                + " from "
                + stated.stated()
                + " to "
                + tightened(stated, factor.getAsDouble()));
      } else if (factor != null) {
        cannot.add(stated.name());
      }
    }
    if (can.isEmpty() && cannot.size() == result.study().uncertain().size() && !cannot.isEmpty()) {
      lines.add("No tolerance alone can be tightened enough for the limit to hold.");
    } else if (!factors.isEmpty()) {
      lines.add(
          ((can.isEmpty()
                      ? ""
                      : "For the limit to hold, tighten "
                          + joined(can, MOST_NAMED).replace(" and ", " or ")
                          + ", and run it again to confirm. ")
                  + (cannot.isEmpty()
                      ? ""
                      : "Tightening only "
                          + joined(cannot, MOST_NAMED).replace(" and ", " or ")
                          + " cannot do it."))
              .strip());
    }
  }

  /** A tolerance times a factor, rounded down so that what is printed keeps to the limit. */
  public static String tightened(Tolerance stated, double factor) {
    double unit = stated.relative() && stated.reference() != 0 ? Math.abs(stated.reference()) : 1;
    double reach = factor * stated.reach() / unit;
    if (!Double.isFinite(reach)) {
      return Decimals.rounded(factor, 3) + " times that";
    }
    double rounded =
        new BigDecimal(reach).round(new MathContext(3, RoundingMode.DOWN)).doubleValue();
    return new Tolerance(stated.name(), stated.reference(), rounded * unit, stated.relative())
        .stated();
  }

  private void chance(String event, Probability chance) {
    String error = Decimals.rounded(chance.error(), 2);
    lines.add(
        "The chance "
            + event
            + " is "
            + (chance.value() == 0
                ? "below " + error
                : Decimals.rounded(chance.value(), 4) + " ± " + error)
            + (Double.isFinite(chance.index())
                ? "; the nearest change lies "
                    + Decimals.rounded(chance.index(), 3)
                    + " standard deviations away."
                : ", as far as was searched."));
  }

  /** The lines that go before the verdict; none without an optimum. */
  public List<String> optimum() {
    return guidance.optimum().map(this::optimum).orElse(List.of());
  }

  private List<String> optimum(Optimum optimum) {
    List<String> told = new ArrayList<>();
    told.add(
        (optimum.converged() ? "Best design: " : "Best design so far: ")
            + values(optimum.best())
            + ". Its worst case is "
            + (optimum.best().upper().isEmpty() ? "estimated at " : "")
            + worst(optimum.best())
            + ", against "
            + worst(optimum.before())
            + " before.");
    if (optimum.peak() == Double.NEGATIVE_INFINITY) {
      return told;
    }
    if (!optimum.onBound().isEmpty()) {
      told.add(
          "It is on the bound of "
              + joined(optimum.onBound())
              + ", so wider bounds may allow a better one.");
    }
    if (!optimum.others().isEmpty()) {
      Optimum.Design next =
          Collections.min(optimum.others(), Comparator.comparingDouble(Optimum.Design::peak));
      told.add(
          "The optimum is only local: another start led to "
              + values(next)
              + ", with about "
              + worst(next)
              + ". There may be more.");
    } else if (optimum.converged()) {
      told.add(
          optimum.starts() > 1
              ? "The optimum is local, but no better one was found from "
                  + optimum.starts()
                  + " starts."
              : "The optimum is only local: no other start was tried.");
    }
    return told;
  }

  private static String values(Optimum.Design design) {
    return joined(
        design.parameters().entrySet().stream()
            .map(e -> e.getKey() + " = " + Phrases.number(e.getValue()))
            .toList());
  }

  /** A design's worst case in words. */
  public String worst(Optimum.Design design) {
    if (Double.isFinite(design.peak())) {
      return phrases.amount(design.peak());
    }
    return design.peak() > 0 ? "an escape or no known response" : "no oscillation";
  }
}
