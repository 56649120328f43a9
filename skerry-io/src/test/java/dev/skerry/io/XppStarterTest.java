package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skerry.Simulation;
import dev.skerry.Study;
import dev.skerry.io.internal.XppStarter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class XppStarterTest {
  @TempDir Path folder;

  private Study starter(String name, String text) throws IOException {
    Path model = Files.writeString(folder.resolve(name), text);
    Path study = Files.createDirectories(folder.resolve("studies")).resolve("first.toml");
    Files.writeString(study, XppStarter.text(model, study));
    return StudyFile.read(study).study();
  }

  @Test
  void aSelfExcitedModelSweepsItsFirstParameterOverTheRangeGivenForAuto() throws IOException {
    Study study =
        starter(
            "Jo's 100% #1 cell.ode",
            "par unused=1,mu=0,zero=0,k=2,b=1,c=3\n"
                + "x'=y\n"
                + "y'=(mu-b*x^2)*y-k*x+zero*c\n"
                + "@ parmin=-.5,parmax=2");
    assertThat(study.title()).isEqualTo("Jo's 100% #1 cell");
    assertThat(study.frequency()).isNull();
    assertThat(study.sweep()).isEqualTo("mu");
    assertThat(new double[] {study.from(), study.to()}).containsExactly(-0.5, 2);
    assertThat(study.uncertain()).containsExactly("k", "b");
    assertThat(Simulation.of(study)).isNotNull();
  }

  @ParameterizedTest
  @CsvSource({
    "cos(W*t), w, w",
    "sin(2*w*t)+cos(t*w+k), w, w",
    "sin(2*pi*t/w), 2*pi/w, w",
    "drive(t), 3*w, w",
    "cos(t), 1.0, k"
  })
  void findsTheForcingFrequency(String force, String frequency, String sweep) throws IOException {
    Study study = starter("forced.ode", "par k=1,w=4\ndrive(t)=sin(3*w*t)\nx'=-k*x+" + force);
    assertThat(study.frequency()).isEqualTo(frequency);
    assertThat(study.sweep()).isEqualTo(sweep);
    assertThat(Simulation.of(study)).isNotNull();
  }

  @Test
  void otherForcingLeavesTheFrequencyToTheUser() throws IOException {
    Study study = starter("pulses.ode", "par k=1\nx'=-k*x+heav(1-mod(t,10))");
    assertThatThrownBy(() -> Simulation.of(study)).hasMessageContaining("model.frequency");
  }

  @Test
  void sweepsANumberIfThereIsNoParameter() throws IOException {
    Study study = starter("fixed.ode", "num a=4\nx'=y\ny'=a*(1-x*x)*y-x");
    assertThat(study.sweep()).isEqualTo("a");
    assertThat(new double[] {study.from(), study.to()}).containsExactly(2, 8);
  }

  @Test
  void refusesAModelWithNothingToSweep() {
    assertThatThrownBy(() -> starter("bare.ode", "x'=-x")).hasMessageContaining("no parameter");
  }
}
