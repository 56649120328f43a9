package dev.skerry.cli;

import static dev.skerry.cli.Invocation.ROOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.skerry.Bifurcation;
import dev.skerry.Reference;
import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.io.StudyFile;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The examples give the same curve with every state, the time and every parameter in other units.
 */
class UnitsTest {
  private static final Pattern NAME = Pattern.compile("(?<![\\w.])(\\p{L}[\\p{L}\\w]*)('*)");
  private static final int TRIALS = Integer.getInteger("skerry.trials", 1);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duffing",
        "electrode",
        "enzyme",
        "isola",
        "pendulum",
        "resonator",
        "shimmy",
        "van-der-pol"
      })
  void doNotMatter(String example) {
    Study study =
        StudyFile.read(ROOT.resolve("examples/" + example + ".toml"))
            .study()
            .withoutUncertainty()
            .toBuilder()
            .steadySearch(false)
            .build();
    Reference plain = Skerry.run(study).reference();
    for (int trial = 0; trial < TRIALS; trial++) {
      Units units =
          new Units(
              study,
              plain.peak().orbit().start().keySet(),
              new SplittableRandom(example.hashCode() + trial));
      Result result = Skerry.run(units.applyTo(study));
      assertThat(result.gaps()).as("%s", units).isEmpty();
      assertThat(result.reference().peak().metric())
          .as("%s", units)
          .isCloseTo(plain.peak().metric(), withinPercentage(1e-3));
      assertThat(result.reference().isolas()).as("%s", units).isEqualTo(plain.isolas());
      List<Bifurcation> points = result.reference().points();
      assertThat(points).as("%s", units).hasSameSizeAs(plain.points());
      for (int i = 0; i < points.size(); i++) {
        assertThat(points.get(i).point().at() / units.factors.get(study.sweep()))
            .as("%s", units)
            .isCloseTo(plain.points().get(i).point().at(), withinPercentage(1e-3));
      }
    }
  }

  /** By name, what a value is multiplied by in its new unit: between 1e-9 and 1e9. */
  private record Units(Map<String, Double> factors) {
    Units(Study study, Set<String> states, SplittableRandom random) {
      this(new LinkedHashMap<>());
      Stream.of(List.of("t", study.sweep()), states, study.parameters().keySet())
          .flatMap(Collection::stream)
          .filter(name -> !name.endsWith("'"))
          .forEach(name -> factors.put(name, Math.pow(10, random.nextDouble(-9, 9))));
    }

    /** The same quantity, written in the new units. */
    private String rewritten(String text) {
      return NAME.matcher(text)
          .replaceAll(
              name ->
                  Matcher.quoteReplacement(
                      factors.containsKey(name.group(1))
                          ? "(" + name.group() + "/" + factorOf(name.group()) + ")"
                          : name.group()));
    }

    private double factorOf(String name) {
      String bare = name.replace("'", "");
      return factors.get(bare) / Math.pow(factors.get("t"), name.length() - bare.length());
    }

    Study applyTo(Study study) {
      double sweep = factors.get(study.sweep());
      Study.Builder builder =
          study.toBuilder()
              .equations(rewritten(study.equations()))
              .metric(rewritten(study.metric()))
              .sweep(study.sweep(), sweep * study.from(), sweep * study.to())
              .probes();
      study
          .parameters()
          .forEach(
              (name, value) ->
                  builder.parameter(name, factors.get(name) + "*(" + rewritten(value) + ")"));
      study.startState().forEach((name, value) -> builder.startState(name, value * factorOf(name)));
      Optional.ofNullable(study.startAt()).ifPresent(at -> builder.startAt(sweep * at));
      Optional.ofNullable(study.frequency())
          .ifPresent(
              frequency -> builder.frequency("(" + rewritten(frequency) + ")/" + factors.get("t")));
      return builder.build();
    }
  }
}
