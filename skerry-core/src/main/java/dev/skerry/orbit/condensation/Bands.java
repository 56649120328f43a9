package dev.skerry.orbit.condensation;

import dev.skerry.linear.sparse.Pencil;
import dev.skerry.model.BalanceModel;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Band}s of a structure, built as they are needed and shared by all threads. Each
 * depends on the model alone, so that no result depends on the order of the work.
 */
public final class Bands {
  private static final int PER_OCTAVE = 2;
  private static final int COUNT = 40 * PER_OCTAVE;

  /** Below this many multiplications, a condensation costs no more than its shortcut. */
  private static final double SMALL_WORK = 1500;

  private final Frequencies frequencies;
  private final boolean worthwhile;
  private final AtomicReferenceArray<Optional<Band>> built = new AtomicReferenceArray<>(COUNT);

  public Bands(BalanceModel model) {
    frequencies = new Frequencies(model);
    worthwhile = frequencies.samples() > 0 && frequencies.pencil.work() > SMALL_WORK;
  }

  public Pencil pencil() {
    return frequencies.pencil;
  }

  public Frequencies frequencies() {
    return frequencies;
  }

  /** The band that holds a harmonic; null if the whole structure has to be factorised. */
  @Nullable Band around(double[] terms, int harmonic) {
    if (!worthwhile) {
      return null;
    }
    double steps = Math.ceil(PER_OCTAVE * Math.log(frequencies.of(terms, harmonic)) / Math.log(2));
    // No natural frequency is far above ν = 1.
    int top = 4 * PER_OCTAVE;
    if (!(steps <= top)) {
      return null;
    }
    int index = (int) Math.min(top - steps, COUNT - 1);
    Optional<Band> band = built.get(index);
    return (band == null ? build(index, top - index) : band).orElse(null);
  }

  private synchronized Optional<Band> build(int index, int steps) {
    if (built.get(index) == null) {
      double high = index == COUNT - 1 ? 0 : Math.pow(2, (double) steps / PER_OCTAVE);
      double low = high / Math.pow(2, 1.0 / PER_OCTAVE);
      built.set(index, Optional.ofNullable(Band.between(low, high, frequencies)));
    }
    return built.get(index);
  }
}
