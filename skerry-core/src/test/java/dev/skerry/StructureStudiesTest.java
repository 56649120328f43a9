package dev.skerry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Each kind of study gives the same answer whether the coordinates are condensed or not. */
class StructureStudiesTest {
  private static Result underBothMethods(Study.Builder study, double tolerance) {
    study.checkSamples(0);
    Result whole = Skerry.run(study.method(Method.COLLOCATION).build());
    Result condensed = Skerry.run(study.method(Method.HARMONIC_BALANCE).build());
    assertThat(condensed.gaps()).isEmpty();
    assertThat(condensed.study().method()).isEqualTo("harmonic-balance");
    assertThat(condensed.reference().branches()).hasSameSizeAs(whole.reference().branches());
    assertThat(condensed.reference().points()).hasSameSizeAs(whole.reference().points());
    for (int i = 0; i < whole.reference().points().size(); i++) {
      Bifurcation expected = whole.reference().points().get(i);
      Bifurcation found = condensed.reference().points().get(i);
      assertThat(found.kind()).isEqualTo(expected.kind());
      assertThat(found.point().at()).isCloseTo(expected.point().at(), within(10 * tolerance));
    }
    assertThat(condensed.reference().peak().metric())
        .isCloseTo(whole.reference().peak().metric(), within(tolerance));
    return condensed;
  }

  private static List<Bifurcation.Kind> kinds(Result result) {
    return result.reference().points().stream().map(Bifurcation::kind).toList();
  }

  @Test
  void aSelfExcitedChain() {
    Map<String, String> forces = Map.of("q4", "(mu - 0.2*q4^2)*q4' - 0.2*q4^3");
    Structure structure =
        new Structure(
            Map.of("M", Structures.masses(4), "K", Structures.springs(4)),
            "M",
            "0.1*K",
            "K",
            forces);
    Study.Builder study =
        Study.builder()
            .steadySearch(false)
            .structure(structure)
            .sweep("mu", 0.05, 0.2)
            .metric("q2");
    assertThat(kinds(underBothMethods(study, 2e-6))).containsExactly(Bifurcation.Kind.HOPF);
  }

  @Test
  void aPeriodDoublingAndItsBranch() {
    Study.Builder study =
        Structures.chain(8, Map.of("q8", "0.02*cos(w*t) - 0.2*cos(w*t)*q8 - q8^3"))
            .sweep("w", 2.7, 3.1)
            .doublings(true);
    Result result = underBothMethods(study, 2e-6);
    assertThat(kinds(result)).contains(Bifurcation.Kind.PERIOD_DOUBLING);
    assertThat(result.reference().branches()).hasSizeGreaterThan(1);
  }

  /** A chain with a small mass on a spring at one of its coordinates. */
  private static Study.Builder withAbsorber(
      int size, int on, double mass, double spring, String damping, Map<String, String> forces) {
    Matrix.Builder masses = Matrix.builder(size + 1).add(size, size, mass);
    Matrix.Builder springs = Matrix.builder(size + 1);
    Structures.masses(size).forEach(masses::add);
    Structures.springs(size).forEach(springs::add);
    Matrix.Builder link =
        Matrix.builder(size + 1).add(size, size, spring).add(on - 1, on - 1, spring);
    link.add(size, on - 1, -spring).add(on - 1, size, -spring);
    Map<String, Matrix> matrices =
        Map.of("M", masses.build(), "K", springs.build(), "L", link.build());
    return Structures.chain(size, forces)
        .structure(new Structure(matrices, "M", damping, "K + E*L", forces));
  }

  @Test
  void torusPointsOnAReducedBasis() {
    Map<String, String> forces = Map.of("q7", "0.25*cos(w*t) - q7^3");
    Study.Builder study = withAbsorber(7, 7, 0.025, 0.055, "0.5*b*K + 0.1*L", forces);
    assertThat(kinds(underBothMethods(study.sweep("w", 1.6, 1.8), 2e-6)))
        .contains(Bifurcation.Kind.TORUS);
  }

  /** The absorber is condensed away, and its resonance is a thousandth of the range wide. */
  @Test
  void aNarrowResonanceOfTheInteriorIsNotSteppedOver() {
    Map<String, String> forces = Map.of("q200", "F*cos(w*t)");
    Study.Builder study = withAbsorber(200, 100, 1e-4, 1e-4, "1e-5*(K + L)", forces);
    Result result = Skerry.run(study.sweep("w", 0.6, 1.1).build());
    // Away from it, the response is below the chain's own at w = 1.1, F tan(w) / w = 0.09.
    assertThat(result.reference().peak().at()).isCloseTo(1, within(1e-3));
    assertThat(result.reference().peak().metric()).isGreaterThan(0.2);
  }

  @Test
  void aStopAtTheTip() {
    Study.Builder study =
        Structures.chain(4, Map.of("q4", "F*cos(w*t) - 0.3*max(q4 - 0.3, 0)"))
            .smoothing(0.01)
            .tolerance(1e-5)
            .sweep("w", 1.3, 1.6);
    // Each method takes the width from its own estimate of the motion.
    assertThat(underBothMethods(study, 1e-4).notes()).anyMatch(note -> note.contains("smoothed"));
  }

  @Test
  void aCondensedOrbitClosesWhenAllCoordinatesAreIntegrated() {
    Study study = Structures.chain(12, Map.of("q12", "F*cos(w*t) - k3*q12^3")).startAt(1.5).build();
    Result result = Skerry.run(study);
    assertThat(result.study().method()).isEqualTo("harmonic-balance");
    assertThat(Simulation.of(study).follow(result.reference().peak(), 2).closure())
        .isLessThan(1e-4);
  }

  @Test
  void threadsDoNotChangeTheResult() {
    Study study =
        Structures.chain(600, Map.of("q600", "0.5*F*cos(w*t) - k3*q600^3"))
            .uncertain("E")
            .sweep("w", 1.4, 1.8)
            .radii(0.05)
            .checkSamples(2)
            .build();
    assertThat(Skerry.run(study, RunOptions.defaults().withThreads(3)))
        .isEqualTo(Skerry.run(study, RunOptions.defaults().withThreads(1)));
  }
}
