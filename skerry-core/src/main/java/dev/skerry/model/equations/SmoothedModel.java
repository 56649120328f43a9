package dev.skerry.model.equations;

import dev.skerry.model.Kinks;
import dev.skerry.model.OdeModel;
import dev.skerry.model.Parameters;
import java.util.List;

/** A model whose kinks, if it has any, are smoothed over widths that can be changed. */
public interface SmoothedModel extends OdeModel {
  @Override
  Parameters parameters();

  /** The smoothed switches. */
  List<Kinks.Switch> switches();

  /** The same model with these widths, in the units of the switches' arguments. */
  SmoothedModel withWidths(double[] widths);

  /** The switches' arguments; q and the phase are as in {@link PointFunction}. */
  double[] switchArguments(double[] q, double[] state, double phase);
}
