package dev.skerry.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.Point;
import dev.skerry.Stability;
import dev.skerry.Waveform;
import dev.skerry.io.internal.CsvTable;
import dev.skerry.io.internal.Phase;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TablesTest {
  private final Map<String, String> tables = Tables.of(MadeUpResult.with(MadeUpResult.escaping()));

  @Test
  void theEnvelopeHasARowForEachBand() {
    assertThat(tables.get("envelope.csv"))
        .isEqualTo("radius,at,band,low,high\n0.1,1.5,1,1.0E-7,0.25\n0.1,1.5,2,1.0,1.5\n");
  }

  @Test
  void aMarginRowHoldsItsRealisation() {
    List<String> rows = tables.get("margins.csv").lines().toList();
    assertThat(rows.get(0))
        .isEqualTo(
            "radius,margin,closed,at,metric,period,stability,"
                + "epsilon_c,epsilon_F,value_c,value_F,share_c,share_F,phase_lag");
    assertThat(rows.get(1))
        .startsWith("0.1,1,true,1.625,1.5,0.3333333333333333,unknown,-0.06,0.08,0.094,0.216,0.36,");
  }

  @Test
  void theSteadyEdgeIsEmptyWhereNothingIsBounded() {
    assertThat(tables.get("steady.csv"))
        .startsWith("radius,at,high,stable_orbit,escape\n0.0,")
        .endsWith("0.1,0.5,,true,false\n0.1,1.75,1.75,false,true\n");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void thePhaseIsThatOfTheLowestHarmonicOnAnUnevenMesh(int lowest) {
    List<Double> phases = IntStream.range(0, 60).mapToObj(i -> Math.pow(i / 60.0, 1.3)).toList();
    double lag = Math.toRadians(200);
    List<Double> angles = phases.stream().map(phase -> 2 * Math.PI * lowest * phase).toList();
    Waveform orbit =
        new Waveform(
            phases,
            angles.stream().map(a -> 5 + Math.cos(a - lag) + 2 * Math.sin(2 * a)).toList(),
            angles.stream().map(a -> lowest * (4 * Math.cos(2 * a) - Math.sin(a - lag))).toList(),
            Map.of(),
            List.of());
    Point point = new Point(1, 1, 2 * Math.PI, Stability.STABLE, Map.of(), Map.of(), orbit);
    assertThat(Phase.lag(MadeUpResult.of().study(), point).orElseThrow())
        .isCloseTo(200, Offset.offset(0.05));
  }

  @Test
  void everyRowIsAsWideAsItsHeader() {
    tables.forEach(
        (name, text) ->
            assertThat(text.lines().map(row -> row.split(",", -1).length))
                .as(name)
                .hasSizeGreaterThan(1)
                .containsOnly(text.lines().findFirst().orElseThrow().split(",").length));
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1+1", "\r=1+1", " =1+1"})
  void textIsNeverAFormula(String text) {
    assertThat(new CsvTable(List.of(text)).toString().replace("\"", ""))
        .isEqualTo("'" + text + "\n");
  }

  @Test
  void cellsAreQuotedWhereNeededAndNegativeNumbersStayNumbers() {
    CsvTable table = new CsvTable(List.of("a,b", "say \"c\"", "d"));
    table.cell(-1.5).cell(Double.NaN).cell(null).endRow();
    assertThat(table).hasToString("\"a,b\",\"say \"\"c\"\"\",d\n-1.5,,\n");
  }
}
