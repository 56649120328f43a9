package dev.skerry;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.OdeModel;
import dev.skerry.orbit.condensation.RitzModes;
import dev.skerry.orbit.modal.ModalStructure;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A study's model as it is marched in time, and the way between its states and a result's. */
final class TimeModel {
  /** Up to this many coordinates, a structure's own equations are the faster to march. */
  private static final int SMALL = 3;

  /**
   * So they are up to this many, if all modes take part and their rates differ by less than this.
   */
  private static final int SMALL_IF_WHOLE = 30;

  private static final double LEAST_STIFFNESS = 12;

  private final OdeModel model;
  private final @Nullable Reduction reduction;

  private record Reduction(BalanceModel structure, RitzModes modes, int count) {}

  TimeModel(OdeModel model) {
    this.model = model;
    reduction = null;
  }

  private TimeModel(Reduction reduction) {
    this.reduction = reduction;
    model = new ModalStructure(reduction.structure, reduction.modes.modes(reduction.count));
  }

  /** Empty for a structure that can neither be reduced nor written out. */
  static Optional<TimeModel> of(Study study, Models models) {
    Structure structure = study.structure();
    BalanceModel balance = models.balance();
    boolean written = models.integrable() && (structure == null || structure.size() <= SMALL);
    Optional<TimeModel> reduced =
        written || balance == null ? Optional.empty() : reduced(study, balance);
    try {
      return reduced
          .filter(
              modal ->
                  !modal.gainsNothing() || structure == null || structure.size() > SMALL_IF_WHOLE)
          .or(
              () ->
                  Optional.of(
                      new TimeModel(
                          models.integrable()
                              ? models.model()
                              : Models.compile(study.toBuilder().method(Method.COLLOCATION).build())
                                  .model())));
    } catch (InvalidStudyException unwritable) {
      return reduced;
    }
  }

  /** A structure in as few modes as hold its low frequencies. */
  static Optional<TimeModel> reduced(Study study, BalanceModel structure) {
    if (!ModalStructure.suits(structure)) {
      return Optional.empty();
    }
    double[] reference = new double[structure.parameters().uncertainCount()];
    List<double[]> ends =
        DoubleStream.of(study.from(), study.to())
            .mapToObj(at -> structure.parameters().theta(at, reference))
            .toList();
    return RitzModes.of(structure, ends)
        .map(modes -> new TimeModel(new Reduction(structure, modes, modes.enough())));
  }

  OdeModel model() {
    return model;
  }

  /**
   * Modes are dense; they pay where some are left out, or where the fast ones would shorten steps.
   */
  private boolean gainsNothing() {
    double[] units = model.energyUnits();
    DoubleSummaryStatistics rates =
        IntStream.range(0, units.length / 2).mapToDouble(i -> units[2 * i + 1]).summaryStatistics();
    return !isTruncated()
        && model.sliders() == null
        && rates.getMax() < LEAST_STIFFNESS * rates.getMin();
  }

  /** Whether modes are left out. */
  boolean isTruncated() {
    return reduction != null && !reduction.modes.areWhole(reduction.count);
  }

  /** The same structure in half as many modes again, if there are more. */
  Optional<TimeModel> finer() {
    return Optional.ofNullable(reduction)
        .filter(given -> given.count < given.modes.most())
        .map(
            given -> {
              int count = Math.min(given.modes.most(), given.count + given.count / 2 + 1);
              return new TimeModel(new Reduction(given.structure, given.modes, count));
            });
  }

  /** States that are not named are at rest, or in a structure take the least energy. */
  double[] state(Map<String, Double> named) {
    return model instanceof ModalStructure modal
        ? modal.state(named)
        : model.stateNames().stream().mapToDouble(name -> named.getOrDefault(name, 0.0)).toArray();
  }

  Map<String, Double> named(double[] state) {
    if (model instanceof ModalStructure modal) {
      return modal.named(state);
    }
    Map<String, Double> named = new LinkedHashMap<>();
    model.stateNames().forEach(name -> named.put(name, state[named.size()]));
    return named;
  }

  /** The same, but of a large structure only the coordinates in its forces and its metric. */
  Map<String, Double> shown(double[] state) {
    return model instanceof ModalStructure modal ? modal.shown(state) : named(state);
  }

  /** Whether states with these names are this model's. */
  boolean fits(Set<String> names) {
    return names.containsAll(shown(new double[model.stateNames().size()]).keySet())
        || names.containsAll(named(new double[model.stateNames().size()]).keySet());
  }
}
