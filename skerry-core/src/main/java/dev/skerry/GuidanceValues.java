package dev.skerry;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The records behind {@link Guidance} and its parts, hidden so that they can grow. */
final class GuidanceValues {
  private GuidanceValues() {}

  record All(
      List<Guidance.Remedies> remedies,
      List<Sensitivity> critical,
      @Nullable Probability limit,
      @Nullable Probability isola,
      @Nullable Optimum best)
      implements Guidance {
    @Override
    public Optional<Probability> limitProbability() {
      return Optional.ofNullable(limit);
    }

    @Override
    public Optional<Probability> isolaProbability() {
      return Optional.ofNullable(isola);
    }

    @Override
    public Optional<Optimum> optimum() {
      return Optional.ofNullable(best);
    }
  }

  record AtRadius(
      double radius, Sensitivity peak, Sensitivity steady, Map<String, OptionalDouble> tightening)
      implements Guidance.Remedies {}

  record Slopes(Map<String, Double> parameters, Map<String, Double> tolerances)
      implements Sensitivity {}

  record Chance(double value, double error, double index) implements Probability {}

  record Best(
      Optimum.Design best,
      Optimum.Design before,
      List<Optimum.Design> others,
      List<String> onBound,
      boolean converged,
      int starts,
      int runs)
      implements Optimum {}

  record Choice(Map<String, Double> parameters, double peak, List<Steady.Height> upper)
      implements Optimum.Design {}
}
