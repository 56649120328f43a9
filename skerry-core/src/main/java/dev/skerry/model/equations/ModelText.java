package dev.skerry.model.equations;

import dev.skerry.model.ParameterText;
import org.jspecify.annotations.Nullable;

/**
 * A model as the user states it.
 *
 * @param frequency null if the system is self-excited
 * @param periods forcing periods in one response period
 */
public record ModelText(
    String equations,
    @Nullable String frequency,
    int periods,
    String metric,
    ParameterText parameters,
    StateText states) {
  /** A model with nothing said of its states. */
  public ModelText(
      String equations,
      @Nullable String frequency,
      int periods,
      String metric,
      ParameterText parameters) {
    this(equations, frequency, periods, metric, parameters, StateText.NONE);
  }

  /** The same model with these statements on its states. */
  public ModelText with(StateText said) {
    return new ModelText(equations, frequency, periods, metric, parameters, said);
  }
}
