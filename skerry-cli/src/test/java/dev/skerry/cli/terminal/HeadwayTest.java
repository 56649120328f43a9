package dev.skerry.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeadwayTest {
  @Test
  void anAnalysisShowsItsStageAndTheTimeButNoPercentageThatWouldRestart() {
    Headway headway = Headway.START.after("margins", 1, 3).after("expansion", 0, 4);

    assertThat(headway.fraction()).isNull();
    assertThat(headway.at(67).line()).matches("1:07 \\[-*###-*] expansion");
    assertThat(headway.at(3725).line()).startsWith("1:02:05 [");
    assertThat(headway.at(5).line().substring(5)).isNotEqualTo(headway.line().substring(5));
  }

  @Test
  void theTimeLeftComesFromTheCountedWorkAlone() {
    Headway verifying =
        Headway.START
            .after("margins", 1, 50)
            .after("verification", 0, 60)
            .after("verification", 0.25, 70);
    Headway resumed =
        Headway.START.after("8 of 10 designs", 0.8, 0).after("9 of 10 designs", 0.9, 30.5);

    assertThat(verifying.line())
        .isEqualTo("1:10 [#####---------------] 25% verification, 0:30 left");
    assertThat(resumed.line()).endsWith("90% 9 of 10 designs, 0:30 left");
  }

  @Test
  void aLateReportDoesNotMoveTheBarBack() {
    Headway headway = Headway.START.after("verification", 0.5, 1).after("verification", 0.4, 1);

    assertThat(headway.fraction()).isEqualTo(0.5);
  }
}
