package dev.skerry.orbit.harmonic;

import dev.skerry.linear.sparse.ComplexVector;
import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SchurComplement;
import dev.skerry.model.BalanceModel;
import dev.skerry.orbit.fourier.Harmonics;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recovers the coordinates of a structure that were condensed away, and their velocities. */
final class WholeState {
  private final CurrentSeries orbit;
  private final Pencil pencil;
  private final SchurComplement condensed;

  WholeState(CurrentSeries orbit, Pencil pencil) {
    this.orbit = orbit;
    this.pencil = pencil;
    condensed = new SchurComplement(pencil);
  }

  static List<String> names(BalanceModel model, int coordinates) {
    return IntStream.range(0, coordinates)
        .mapToObj(model::name)
        .flatMap(name -> Stream.of(name, name + "'"))
        .toList();
  }

  void at(double phase, double[] state) {
    int coordinates = pencil.size() - orbit.model.loads();
    Arrays.fill(state, 0, 2 * coordinates, 0);
    double[] z = orbit.basis.shifted(orbit.z, phase);
    ComplexVector c = new ComplexVector(pencil.count());
    ComplexVector motion = new ComplexVector(pencil.size());
    for (int h = 0; h <= orbit.basis.highest(); h++) {
      Harmonics.combine(orbit.terms, h, c);
      motion.clear();
      boolean regular = condensed.factor(c);
      for (int j = 0; j < orbit.kept && regular; j++) {
        motion.add(
            orbit.basis.real(z, j, h), orbit.basis.imaginary(z, j, h), condensed.shape(j, false));
      }
      double[] real = orbit.model.coordinates(motion.re);
      double[] imaginary = orbit.model.coordinates(motion.im);
      for (int i = 0; i < coordinates; i++) {
        state[2 * i] += real[i];
        state[2 * i + 1] -= Harmonics.gain(h, 1) / orbit.period * imaginary[i];
      }
    }
  }
}
