package dev.skerry.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.skerry.Study;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class RandomSystemTest {
  @Test
  void theCampaignSpansItsStatedRanges() throws IOException {
    Set<String> kinds = new HashSet<>();
    Set<Integer> uncertain = new HashSet<>();
    for (int number = 0; number < 200; number++) {
      RandomSystem system = new RandomSystem(1, number);
      Study study = system.study();
      assertThat(system.dampingRatios().getMin()).isGreaterThanOrEqualTo(0.002);
      assertThat(system.dampingRatios().getMax()).isLessThanOrEqualTo(0.05);
      assertThat(study.radii().get(0)).isBetween(0.02, 0.15);
      system.terms().forEach(term -> kinds.add(system.masses() + " " + term));
      uncertain.add(study.uncertain().size());
    }
    assertThat(kinds).hasSize(3 * 4);
    assertThat(uncertain).containsExactlyInAnyOrder(2, 3, 4, 5, 6);
  }

  @Test
  void aCaseDependsOnItsSeedAndNumberAlone() throws IOException {
    assertThat(new RandomSystem(1, 7).text()).isEqualTo(new RandomSystem(1, 7).text());
    assertThat(new RandomSystem(2, 7).study().parameters())
        .isNotEqualTo(new RandomSystem(1, 7).study().parameters());
  }

  @Test
  void twoEqualMassesBetweenWallsHaveTheTextbookModes() {
    LinearChain chain = new LinearChain(new double[] {1, 1}, new double[] {1, 1, 1});
    double[] frequencies = chain.frequencies();
    double[] ratios = chain.dampingRatios(new double[] {0.1, 0.1, 0.1});
    Arrays.sort(frequencies);
    Arrays.sort(ratios);
    assertThat(frequencies).containsExactly(new double[] {1, Math.sqrt(3)}, within(1e-12));
    assertThat(ratios).containsExactly(new double[] {0.05, 0.05 * Math.sqrt(3)}, within(1e-12));
  }

  @Test
  void laterCasesHaveEveryKindWithEveryNumberOfMasses() throws IOException {
    Set<String> kinds = new HashSet<>();
    for (int number = 200; number < 212; number++) {
      RandomSystem system = new RandomSystem(1, number);
      kinds.add(system.masses() + " " + system.kind());
      assertThat(system.study().frequency() == null)
          .isEqualTo(system.kind() == RandomSystem.Kind.SELF_EXCITED);
    }
    assertThat(kinds).hasSize(3 * 4);
  }
}
