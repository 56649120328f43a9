package dev.skerry.cli.grid;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skerry.InvalidStudyException;
import dev.skerry.Study;
import dev.skerry.io.table.Dialect;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DesignsTest {
  private static final DesignParameters PARAMETERS =
      new DesignParameters(
          Study.builder()
              .equations("q'' + c*q' + q = force*cos(w*t)")
              .frequency("w")
              .parameter("c", 0.1)
              .parameter("force", 1)
              .sweep("w", 0.5, 2)
              .metric("q")
              .build());
  private static final List<List<Double>> CLEAN = List.of(List.of(0.05, -1.5), List.of(0.2, 3.0));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c=0.1:0.3:3       | [0.1, 0.2, 0.3]
          c = 0.3 : 0.1 : 3 | [0.3, 0.2, 0.1]
          c=−1:1:3          | [-1.0, 0.0, 1.0]
          c=1d-2:1:3:log    | [0.01, 0.1, 1.0]
          c=5%,0.2,7        | [0.05, 0.2, 7.0]
          c=2:2:1           | [2.0]
          """)
  void variesAParameter(String typed, String values) {
    assertThat(Variation.parse(typed, PARAMETERS).all().stream().map(d -> d.value("c")).toList())
        .hasToString(values);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c              | write NAME=FROM:TO:COUNT
          c=0:1          | write FROM:TO:COUNT
          c=0:0.1:0.5    | must be a whole number
          c=0:1:1        | a count of 2 or more
          c=0,1:0,3:3    | write decimals with a point
          c=0,05         | write decimals with a point
          c=0:1:3:log    | cannot reach or cross zero
          c=0:1:1e9      | at most 250000 designs
          w=1:2:3        | is the swept parameter
          froce=1:2:3    | did you mean "force"
          """)
  void refusesABadVariation(String typed, String cause) {
    assertThatThrownBy(() -> Variation.parse(typed, PARAMETERS))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("--vary " + typed, cause);
  }

  @Test
  void theLastParameterVariesFastest() {
    Designs slow = Variation.parse("c=1,2", PARAMETERS);
    assertThat(values(slow.crossedWith(Variation.parse("force=3,4", PARAMETERS))))
        .hasToString("[[1.0, 3.0], [1.0, 4.0], [2.0, 3.0], [2.0, 4.0]]");
    assertThatThrownBy(() -> slow.crossedWith(slow)).hasMessageContaining("varied twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "c,force\n0.05,-1.5\n0.2,3\n",
        "\uFEFFc,force\r\n0.05,-1.5\r\n0.2,3",
        "c,force\r0.05,-1.5\r0.2,3\r",
        "c;force\n0,05;-1,5\n0,2;3\n",
        "sep=;\nc;force\n0,05;-1,5\n0,2;3\n",
        "c\tforce\n5%\t−1.5\n2d-1\t3\n",
        "c   force\n0.05  -1.5\n0.2   3\n",
        "Designs, second round\n\nc,force,\n0.05,-1.5,\n,,\n\n0.2,3,\n",
        "\"c\", \"force\"\n\"0,05\",\"-1,5\"\n\"0,2\",\"3\"\n",
        "c\u00a0,force\n0.05\u00a0,-1.5\n0.2,3\n",
        ",c,force\n0,0.05,-1.5\n1,0.2,3\n",
        "id,c,force,supplier\n1,0.05,-1.5,\"A, B\"\n2,0.2,3,\n",
      })
  void readsTablesAsSpreadsheetsSaveThem(String text) throws IOException {
    assertThat(values(read(text, UTF_8))).isEqualTo(CLEAN);
  }

  @Test
  void readsOtherEncodingsAndKeepsLabels() throws IOException {
    String text = "name;c;force\nDämpfer;0,05;-1,5\nétoile;0,2;3\n";
    for (Designs designs :
        List.of(read("\uFEFF" + text, UTF_16LE), read(text, Charset.forName("windows-1252")))) {
      assertThat(values(designs)).isEqualTo(CLEAN);
      assertThat(designs.all()).flatMap(Design::labels).containsExactly("Dämpfer", "étoile");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          c,froce/1,2          | line 1: the study has no parameter "froce"; did you mean "force"
          c,w/1,2              | line 1: "w" is the swept parameter
          c,c/1,2              | line 1: "c" heads two columns
          c,force              | line 1: there are no designs
          c,force/1,2//3,      | line 4: the value of force is missing
          c,force/1,2/3,n.a.   | line 3: "n.a." under force is not a number
          c,force/0,05,1,5     | with decimal commas, separate by semicolons
          c,force/1,"1,500"    | can be read in two ways
          c;force/0.5;1,500    | can be read in two ways
          c;force/0.5;1,5      | use one decimal mark
          c;force/2;1.250/2;950 | for 1250.0 give --decimal comma
          c,force (kN)/1,2     | to read it as 2000.0, give --units si
          c,force/1,2 lbf      | no SI unit
          c,load (N)/1,"2,500" | no parameter "load"
          c,force/1,2/3,"4     | line 3: a quotation mark is never closed
          """)
  void refusesABadTableWithItsLine(String rows, String message) {
    assertThatThrownBy(() -> read(rows.replace('/', '\n'), UTF_8))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("designs.csv", message);
  }

  @Test
  void theParametersOfAnXppautModelIgnoreCase() throws IOException {
    Path model =
        Files.writeString(folder.resolve("m.ode"), "par C=0.2,w=1\nx'=v\nv'=-C*v-x+cos(w*t)\n");
    DesignParameters parameters =
        new DesignParameters(
            Study.builder().xpp(model).frequency("w").sweep("w", 0.5, 2).metric("x").build());
    Designs lower = Variation.parse("c=1,2", parameters);
    assertThatThrownBy(() -> lower.crossedWith(Variation.parse("C=3,4", parameters)))
        .hasMessageContaining("varied twice");
    assertThatThrownBy(() -> Variation.parse("W=1,2", parameters)).hasMessageContaining("swept");
    assertThatThrownBy(() -> Variation.parse("x=1", parameters))
        .hasMessageContaining("no parameter");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name,c,force (N)/a,0.1,"1,250.5"   |               | [[0.1, 1250.5]]
          name,C,Force/a,0.1,1.5             |               | [[0.1, 1.5]]
          name,c/a,0.1/b,0.2/Total,0.3       |               | [[0.1], [0.2]]
          c;force/0,1;1.250,5/0,2;2.500      |               | [[0.1, 1250.5], [0.2, 2500.0]]
          c;force/0,1;1 250/0,2;2'500        |               | [[0.1, 1250.0], [0.2, 2500.0]]
          c,force/-,N/0.1,5                  |               | [[0.1, 5.0]]
          c,force/0.1,5 N/0.2,(6)            |               | [[0.1, 5.0], [0.2, -6.0]]
          c (%),force/5,1                    | units=si      | [[0.05, 1.0]]
          c;force/2;1.250/2;950              | decimal=comma | [[2.0, 1250.0], [2.0, 950.0]]
          c;force/2;1.250/2;950              | decimal=point | [[2.0, 1.25], [2.0, 950.0]]
          c,force [kN]/0.1,1.5               | units=si      | [[0.1, 1500.0]]
          c,force [kN]/0.1,1.5               | units=as-written | [[0.1, 1.5]]
          """)
  void readsGroupsUnitsAndTotals(String rows, String choice, String values) throws IOException {
    Map<String, String> said =
        choice == null ? Map.of() : Map.of(choice.split("=")[0], choice.split("=")[1]);
    assertThat(values(open(rows.replace('/', '\n'), UTF_8, said).designs())).hasToString(values);
  }

  @Test
  void saysWhatItLeavesOut() throws IOException {
    assertThat(open("maker,C\nA,0.1\nSum,0.1\n", UTF_8, Map.of()).notes())
        .containsExactly(
            "line 3 is a row of totals, and is left out",
            "\"maker\" is no parameter; its column is only copied",
            "\"C\" is read as the parameter c");
  }

  private Designs read(String text, Charset charset) throws IOException {
    return open(text, charset, Map.of()).designs();
  }

  private DesignFile open(String text, Charset charset, Map<String, String> said)
      throws IOException {
    Path file = Files.writeString(folder.resolve("designs.csv"), text, charset);
    return new DesignFile(file, Dialect.ofOptions(said), List.of(), PARAMETERS);
  }

  private static List<List<Double>> values(Designs designs) {
    return designs.all().stream().map(Design::values).toList();
  }
}
