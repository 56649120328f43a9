package dev.skerry;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.ParameterText;
import dev.skerry.model.Parameters;
import dev.skerry.model.Tolerances;
import dev.skerry.model.equations.EquationModel;
import dev.skerry.model.equations.ModelText;
import dev.skerry.model.equations.StateText;
import dev.skerry.model.structure.StructureModel;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.SwitchSizes;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.orbit.harmonic.HarmonicBalance;
import dev.skerry.orbit.harmonic.SwitchRanges;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A study's model, compiled. Immutable. */
final class Models {
  private static final double TOLERANCE_WITH_SLIDERS = 1e-4;

  private final String equations;
  private final Parameters parameters;
  private final double @Nullable [] startState;
  private final Smoothing smoothing;

  /** Null for a forced structure under harmonic balance, which is never written out. */
  private final @Nullable OdeModel model;

  /** Null under collocation. */
  private final @Nullable BalanceModel balance;

  /** From equations; those of a structure may come with a better form for harmonic balance. */
  private Models(
      Study study, String equations, EquationModel unfitted, @Nullable BalanceModel condensed) {
    this.equations = equations;
    parameters = unfitted.parameters();
    startState = unfitted.start();
    boolean kinked = !unfitted.switches().isEmpty();
    smoothing = new Smoothing(study, kinked ? SwitchSizes.of(unfitted, startState) : new double[0]);
    model = unfitted.withWidths(smoothing.widths());
    boolean harmonic =
        study.method() == Method.HARMONIC_BALANCE
            || (study.method() == Method.AUTO && model.sliders() != null);
    balance = condensed == null && harmonic ? unfitted.balance(smoothing.widths()) : condensed;
  }

  private Models(Study study, String equations, StructureModel unfitted) {
    this.equations = equations;
    parameters = unfitted.parameters();
    startState = null;
    boolean kinked = !unfitted.switches().isEmpty();
    smoothing = new Smoothing(study, kinked ? SwitchRanges.of(unfitted) : new double[0]);
    model = null;
    balance = unfitted.withWidths(smoothing.widths());
  }

  /**
   * Compiles the model of a study for the method that suits it, with any kinks smoothed.
   *
   * @throws InvalidStudyException if it, the parameters, the metric or the start are at fault
   */
  static Models compile(Study study) {
    StudyRules.requireSweep(study);
    Structure given = study.structure();
    if (given == null) {
      return ofEquations(study, EquationModel::smoothed);
    }
    StructureStudy structure = new StructureStudy(study, given);
    StructureModel condensed = structure.model();
    boolean collocation =
        study.method() == Method.AUTO
            ? structure.suitsCollocation()
            : study.method() == Method.COLLOCATION;
    boolean hinted = study.startAt() != null || !stateText(study).equals(StateText.NONE);
    if (!collocation && (parameterText(study).free() || (!condensed.selfExcited() && !hinted))) {
      return new Models(study, structure.description(), condensed);
    }
    String purpose =
        collocation
            ? "collocation"
            : condensed.selfExcited()
                ? "the search for self-excited orbits"
                : "[start] or [states]";
    return new Models(
        study,
        structure.description(),
        structure.compile(purpose, text -> EquationModel.smoothed(text.with(stateText(study)))),
        collocation || !condensed.switches().isEmpty() ? null : condensed);
  }

  /** Compiles the equations with their kinks left sharp, for integration in time only. */
  static Models sharp(Study study) {
    StudyRules.requireSweep(study);
    Structure given = study.structure();
    if (given == null) {
      return ofEquations(study, EquationModel::sharp);
    }
    StructureStudy structure = new StructureStudy(study, given);
    EquationModel whole =
        structure.compile(
            "integration in time", text -> EquationModel.sharp(text.with(stateText(study))));
    return new Models(study, structure.description(), whole, null);
  }

  private static Models ofEquations(Study study, Function<ModelText, EquationModel> compiler) {
    Path xpp = study.xpp();
    return xpp == null
        ? ofText(study, compiler)
        : XppStudy.compile(study, xpp, translated -> ofText(translated, compiler));
  }

  private static Models ofText(Study study, Function<ModelText, EquationModel> compiler) {
    String text = study.equations();
    if (text == null) {
      throw new InvalidStudyException("model.equations", "the equations are missing");
    }
    ModelText typed =
        new ModelText(
            text,
            study.frequency(),
            study.periods(),
            study.metric(),
            parameterText(study),
            stateText(study));
    return new Models(study, text, compiler.apply(typed), null);
  }

  private static StateText stateText(Study study) {
    return new StateText(
        study.startState(), study.stateMinima(), study.stateMaxima(), study.angles());
  }

  static ParameterText parameterText(Study study) {
    List<Double> radii = study.radii();
    Tolerances tolerances =
        new Tolerances(
            study.uncertain(),
            radii.isEmpty() ? 0 : radii.get(radii.size() - 1),
            study.shape() == Shape.BOX,
            study.scales(),
            study.absoluteTolerances(),
            study.covariance(),
            study.correlation());
    return new ParameterText(
        study.parameters(), study.sweep(), study.from(), study.to(), tolerances);
  }

  /** Whether there is a {@link #model}. */
  boolean integrable() {
    return model != null;
  }

  /** Not for a forced structure under harmonic balance, unless it has a start hint. */
  OdeModel model() {
    return Objects.requireNonNull(model);
  }

  /** The model as harmonic balance has it; null under collocation. */
  @Nullable BalanceModel balance() {
    return balance;
  }

  /** A new workspace of the method that the study names, or of the one that suits its model. */
  Discretisation discretisation() {
    if (balance == null && model().sliders() != null) {
      throw new InvalidStudyException(
          "model.method", "jenkins and iwan need harmonic balance; leave the method out");
    }
    return balance == null ? new Collocation(model()) : HarmonicBalance.of(balance);
  }

  /** Whether the metric depends on no state, as the period does not. */
  boolean metricIsStateless() {
    if (model == null) {
      return false;
    }
    int states = model.stateNames().size();
    return Arrays.stream(model.metric().jacobianPattern().columns())
        .allMatch(column -> column >= states);
  }

  /**
   * The relative error of the discretisation. Sliders converge slowly, so their default is looser.
   */
  double tolerance(Study study) {
    return balance == null || balance.sliders() == null
        ? study.tolerance()
        : study.toleranceOr(TOLERANCE_WITH_SLIDERS);
  }

  /** The angular frequency of a forced reference system's response, at a swept value. */
  double frequency(double at) {
    double[] theta = parameters.reference(0);
    theta[ParameterSpace.SWEEP] = at;
    return 2 * Math.PI / (balance == null ? model().period(theta) : balance.period(theta));
  }

  Smoothing smoothing() {
    return smoothing;
  }

  /** The model as text. */
  String equations() {
    return equations;
  }

  /** The reference values of the parameters that do not change along the sweep. */
  Map<String, Double> parameters() {
    return parameters.references();
  }

  /** How far each ε reaches at radius one. */
  Map<String, Double> scales() {
    return parameters.scales();
  }

  /** The hinted state, with zero for what the hint leaves out; null if there is no hint. */
  double @Nullable [] startState() {
    return startState == null ? null : startState.clone();
  }
}
