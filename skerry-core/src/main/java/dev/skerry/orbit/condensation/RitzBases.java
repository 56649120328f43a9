package dev.skerry.orbit.condensation;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.PointFunction.Pattern;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bases of a model for stability, built as they are needed and shared by all threads. */
public final class RitzBases {
  /** Up to this many coordinates, a structure is not reduced. */
  private static final int SMALL = 6;

  /** A structure that cannot be reduced is taken whole up to this many. */
  private static final int LARGEST_WHOLE = 100;

  /** Parametric resonance reaches modes of up to about this multiple of an orbit's frequency. */
  private static final double REACH = 2.5;

  private static final int WHOLE = Integer.MIN_VALUE;

  /** The kept coordinates that forces act on in reaction to the motion, and the channels read. */
  public final int[] reacting;

  public final int[] sensed;
  public final int coordinates;
  public final Passivity passivity;
  private final Frequencies frequencies;
  private final int[] nonlinear;
  private final Map<Integer, Optional<RitzBasis>> built = new ConcurrentHashMap<>();

  public RitzBases(BalanceModel model, Frequencies frequencies) {
    this.frequencies = frequencies;
    int kept = frequencies.pencil.kept();
    coordinates = frequencies.pencil.size() - model.loads();
    passivity = new Passivity(frequencies);
    Pattern pattern = model.forces().jacobianPattern();
    int[] entries =
        IntStream.range(0, pattern.size())
            .filter(e -> pattern.columns()[e] < model.channels())
            .toArray();
    reacting = Arrays.stream(entries).map(e -> pattern.rows()[e]).distinct().sorted().toArray();
    sensed = Arrays.stream(entries).map(e -> pattern.columns()[e]).distinct().sorted().toArray();
    IntStream involved =
        IntStream.concat(Arrays.stream(reacting), Arrays.stream(sensed).map(c -> c % kept));
    nonlinear =
        (entries.length == 0 ? IntStream.range(0, kept - model.loads()) : involved)
            .distinct()
            .sorted()
            .toArray();
  }

  /** The number of coordinates whose deflections start a basis. */
  public int seeds() {
    return nonlinear.length;
  }

  /** The basis for an orbit that is mostly this harmonic; null if there is none. */
  public @Nullable RitzBasis around(double[] terms, int harmonic) {
    double steps = Math.ceil(2 * Math.log(REACH * frequencies.of(terms, harmonic)) / Math.log(2));
    boolean reducible =
        frequencies.pencil.interior() > 0
            && coordinates > SMALL
            && frequencies.samples() > 0
            && Math.abs(steps) < 200;
    return built.computeIfAbsent(reducible ? (int) steps : WHOLE, this::build).orElse(null);
  }

  private Optional<RitzBasis> build(int steps) {
    RitzBasis reduced =
        steps == WHOLE
            ? null
            : RitzBasis.upTo(Math.pow(2, steps / 2.0), frequencies, nonlinear, coordinates);
    return reduced == null && coordinates <= LARGEST_WHOLE
        ? Optional.of(RitzBasis.whole(frequencies, coordinates))
        : Optional.ofNullable(reduced);
  }
}
