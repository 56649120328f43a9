package dev.skerry.orbit.harmonic;

import dev.skerry.model.Kinks;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.structure.StructureModel;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.Reduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Finds how far the argument of each switch of a forced structure typically ranges, without
 * integrating it in time: the median over the sweep of its range in the linear response.
 */
public final class SwitchRanges {
  private static final int PLACES = 7;
  private static final int SAMPLES = 24;

  /** Keeps an undamped resonance finite; relative to the angular frequency. */
  private static final double DAMPING = 0.05;

  private SwitchRanges() {}

  /** The size of each switch's argument; one for an argument that never left zero. */
  public static double[] of(StructureModel model) {
    List<Kinks.Switch> switches = model.switches();
    // Corners stay sharp, and each jump is held at its mean.
    StructureModel rough =
        model.withWidths(
            switches.stream()
                .mapToDouble(each -> each.kind() == Kinks.Kind.CORNER ? 1e-60 : 1e60)
                .toArray());
    HarmonicBalance balance = HarmonicBalance.of(rough);
    List<double[]> ranges = new ArrayList<>();
    for (int place = 0; place < PLACES && !model.selfExcited(); place++) {
      ranges.add(ranges(rough, balance, model.parameters().reference((place + 0.5) / PLACES)));
    }
    double[] sizes = new double[switches.size()];
    Arrays.setAll(
        sizes,
        i -> {
          double[] known =
              ranges.stream().mapToDouble(each -> each[i]).filter(x -> x > 0).sorted().toArray();
          boolean natural = known.length == 0 || switches.get(i).kind() == Kinks.Kind.STAIRS;
          return natural ? 1 : known[known.length / 2];
        });
    return sizes;
  }

  /** The range of each argument, stretched to include zero, where it switches. */
  private static double[] ranges(StructureModel model, HarmonicBalance balance, double[] theta) {
    theta[ParameterSpace.DAMPING] = DAMPING * 2 * Math.PI / model.period(theta);
    Orbit rest = balance.restingStates(theta).get(0);
    double[] z = rest.z().clone();
    Reduction reduction = new Reduction();
    balance.use(rest.basis());
    if (balance.linearise(z, theta, reduction)) {
      double along =
          -reduction.defect()[Reduction.CORRECTION] / reduction.defect()[Reduction.KERNEL];
      double[] correction = reduction.direction(Reduction.CORRECTION);
      double[] kernel = reduction.direction(Reduction.KERNEL);
      Arrays.setAll(z, i -> z[i] + correction[i] + along * kernel[i]);
    }
    balance.load(z, theta);
    double[] low = new double[model.switches().size()];
    double[] high = new double[low.length];
    for (int n = 0; n < SAMPLES; n++) {
      double phase = (double) n / SAMPLES;
      double[] arguments = model.switchArguments(theta, balance.channelsAt(phase), phase);
      Arrays.setAll(low, i -> Math.min(low[i], arguments[i]));
      Arrays.setAll(high, i -> Math.max(high[i], arguments[i]));
    }
    Arrays.setAll(high, i -> high[i] - low[i]);
    return high;
  }
}
