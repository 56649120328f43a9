package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.Check;
import dev.skerry.Gap;
import dev.skerry.Level;
import dev.skerry.Point;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Stability;
import dev.skerry.Steady;
import dev.skerry.SteadyMotion;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SummaryTest {
  private static final String CAUSE = "with F = 0.216 (8 % high) and c = 0.094 (6 % low)";

  @Test
  void theVerdictAndTheWorstMotionComeFirst() {
    assertThat(Summary.of(MadeUpResult.with(MadeUpResult.steady(MadeUpResult.BEATING))))
        .containsExactly(
            "LIMIT EXCEEDED within radius 0.1: max(q) reaches 1.75, 27.3 % above the limit of 1.375.",
            "The worst motion is beating (quasi-periodic), at w = 1.75, "
                + CAUSE
                + ". The periodic envelope reaches only 1.5.",
            "Admissible radius: the limit holds up to radius 0.05. There a response appears above it at w = 1.625, "
                + CAUSE
                + ". That motion is beating (quasi-periodic).",
            "Tolerances: c = 0.1 ± 10 % (0.09 to 0.11) and F = 0.2 ± 10 % (0.18 to 0.22). They share one ball, so not all are at their extremes at once.",
            "No periodic orbit is stable at w = 1.7 to 1.8 in some realisations, and at w = 1.7 to 1.8 in the reference system.",
            "Reference: max(q) peaks at 1.25 at w = 1.5. The response has 1 period doubling (1 only roughly located) and no isola.",
            "Within radius 0.1: worst periodic peak 1.5 at w = 1.625, up 20 %; a quasi-periodic motion reaches 1.75. An isola can occur.",
            "An isola detaches at radius 0.07145 (twice, by symmetry), "
                + CAUSE
                + ", at w = 1.625. It has a stable part.",
            "Searched for beating, subharmonics, chaos and escape from 240 starts. A motion that few starts lead to can be missed.",
            "Self-check: 8 realisations tried, none outside the envelope; the check added 1 margin.",
            "Note: a remark");
  }

  @Test
  void theGravestOfSeveralMetricsComesFirst() {
    Result holds = within(orbit(1.5, 1.1, Stability.STABLE), lasting(1.5, 1.1));
    Result broken = holds.withFurtherMetrics(List.of(MadeUpResult.of()));
    assertThat(broken.limitExceeded()).isTrue();
    assertThat(Summary.of(broken).get(0)).startsWith("LIMIT EXCEEDED");
    assertThat(Summary.of(broken)).contains(Summary.of(holds).get(0));

    Result unfinished = holds.withFurtherMetrics(List.of(MadeUpResult.of(MadeUpResult.GAP)));
    assertThat(unfinished.complete()).isFalse();
    assertThat(Summary.of(unfinished))
        .anyMatch(line -> line.startsWith("[max(q)] Unfinished: a margin"));
  }

  @Test
  void aMetricThatWasNotVerifiedMakesTheResultPartial() {
    Result both = MadeUpResult.of().withFurtherMetrics(List.of(MadeUpResult.of()));
    Check check = MadeUpResult.check(5);
    assertThat(StoredResult.verified(both, null, List.of(check), 5).result().complete()).isFalse();
    assertThat(
            StoredResult.verified(both, null, List.of(check.withFurtherMetrics(List.of(check))), 5)
                .result()
                .complete())
        .isTrue();
  }

  @Test
  void anEscapeBreaksTheLimitAndSaysWhere() {
    List<String> lines = Summary.of(MadeUpResult.with(MadeUpResult.escaping()));
    assertThat(lines.get(0)).startsWith("LIMIT EXCEEDED").contains("can escape");
    assertThat(lines.get(1)).contains("w = 1.75", CAUSE, "w = 1.72 to 1.76");
  }

  @Test
  void aLimitThatHoldsSaysWhatItWasHeldAgainst() {
    Point orbit = orbit(1.5, 1.1, Stability.STABLE);
    assertThat(Summary.of(within(orbit, lasting(1.5, 1.1))).get(0))
        .isEqualTo(
            "The limit of 1.375 holds within radius 0.1: max(q) reaches 1.1, 20 % below it.");
    assertThat(Summary.of(within(orbit, null)))
        .satisfies(
            lines -> assertThat(lines.get(0)).contains("holds for periodic orbits"),
            lines -> assertThat(lines.get(2)).contains("search for steady motions was off"));
  }

  @Test
  void anUnstablePeakCountsButDoesNotLead() {
    List<String> lines = Summary.of(within(orbit(1.5, 1.4, Stability.UNSTABLE), lasting(2, 1.1)));
    assertThat(lines.get(0)).startsWith("LIMIT EXCEEDED").contains("unstable orbit", "reaches 1.1");
    assertThat(lines.get(1)).contains("a stable periodic orbit, at w = 2", "end of the range");
    assertThat(lines.get(2)).contains("1.4 at w = 1.5", "is unstable").doesNotContain("end of");
  }

  @Test
  void aValueNextToTheLimitKeepsTheDigitsThatTellThemApart() {
    assertThat(Summary.of(within(orbit(1.5, 1.37502, Stability.STABLE), null)).get(0))
        .contains("EXCEEDED", "reaches 1.37502");
  }

  @Test
  void aPartialResultSaysSoFirstWithWhereWhyAndWhatToTry() {
    assertThat(Summary.of(MadeUpResult.of(MadeUpResult.GAP)).get(0))
        .startsWith("PARTIAL RESULT, LIMIT EXCEEDED");
    List<String> lines =
        Summary.of(within(orbit(1.5, 1.1, Stability.STABLE), null, MadeUpResult.GAP));
    assertThat(lines.get(0)).startsWith("PARTIAL RESULT").contains("not established");
    assertThat(lines.get(2)).contains("w = 1.625", "the step collapsed", "Narrow the range.");
    assertThat(lines).noneMatch(line -> line.contains("No isola"));
  }

  @Test
  void aStoredResultThatOnlyNotesALostFoldRulesOutNoIsola() {
    Result plain = within(orbit(1.5, 1.1, Stability.STABLE), null);
    Result lost =
        new Result(
            plain.study(),
            plain.reference(),
            plain.levels(),
            List.of(),
            null,
            List.of(),
            List.of("A fold could not be followed beyond w = 1"));
    assertThat(Summary.of(plain)).anyMatch(line -> line.endsWith("No isola."));
    assertThat(Summary.of(lost)).noneMatch(line -> line.contains("No isola"));
  }

  @Test
  void aVerificationTellsASteadyMotionFromAnOrbit() {
    Check check = MadeUpResult.check(10, MadeUpResult.WORST, MadeUpResult.PLAIN);
    assertThat(Summary.ofVerification(MadeUpResult.of(), List.of(check)))
        .satisfiesExactly(
            line -> assertThat(line).contains("2 OUTSIDE"),
            line -> assertThat(line).contains("a steady motion reaches 1.5", "above the limit"),
            line ->
                assertThat(line)
                    .contains("a stable periodic orbit reaches 1.25")
                    .doesNotContain("limit"));
    assertThat(verified(check).gaps()).extracting(Gap::code).containsExactly("motion-outside");
  }

  private static Point orbit(double at, double metric, Stability stability) {
    return new Point(at, metric, 4, stability, Map.of(), Map.of(), null);
  }

  private static Steady lasting(double at, double metric) {
    SteadyMotion motion =
        SteadyMotion.of(SteadyMotion.Kind.PERIODIC, at, metric, Map.of(), Map.of(), Map.of());
    return Steady.of(Optional.of(motion), List.of(), List.of(), List.of(), 100);
  }

  private static Result within(Point peak, Steady steady, Gap... gaps) {
    Reference reference =
        new Reference(orbit(1.5, 1, Stability.STABLE), List.of(), List.of(), List.of());
    Level level =
        new Level(
            0.1, peak, List.of(), List.of(), List.of(), List.of(), false, List.of(), null, steady);
    return new Result(
        MadeUpResult.of().study(),
        reference,
        List.of(level),
        List.of(),
        null,
        List.of(gaps),
        List.of());
  }

  @Test
  void aVerificationIsCompleteOnlyIfEverySampleWasFollowedAndNoneEscaped() {
    assertThat(verified(MadeUpResult.check(10)).complete()).isTrue();
    assertThat(verified().complete()).isFalse();
    assertThat(verified(MadeUpResult.check(9)).gaps().get(0).reason()).startsWith("9 of 10");
    assertThat(verified(MadeUpResult.check(10, MadeUpResult.WORST)).gaps())
        .extracting(Gap::point)
        .containsExactly(MadeUpResult.WORST);
  }

  private static Result verified(Check... checks) {
    return StoredResult.verified(MadeUpResult.of(), null, List.of(checks), 10).result();
  }
}
