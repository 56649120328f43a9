package dev.skerry.io;

import static dev.skerry.io.MatrixFileTest.dense;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.skerry.InvalidStudyException;
import dev.skerry.Structure;
import dev.skerry.Tensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The stored files are from NumPy, SciPy and h5py, which also wrote v73.mat in MATLAB's layout. The
 * others follow their formats' descriptions.
 */
class ExportsTest {
  private static final double[][] GENERAL = {{2.5, -1, 0}, {-0.5, 2, 0.001}, {0, -1, 4}};
  private static final double[][] SYMMETRIC = {{2, -1, 0}, {-1, 3, 0.5}, {0, 0.5, 4}};
  private static final List<String> STORED =
      List.of(
          "rows.npy",
          "columns.npy",
          "csr.npz",
          "csc.npz",
          "coo.npz",
          "dia.npz",
          "named.npz:K",
          "struct.mat:sys.K",
          "struct.mat:sys.inner.S",
          "v73.mat:K",
          "v73.mat:sys.S",
          "plain.h5",
          "scipy.rua");
  private static final String CALCULIX =
      """
      1 1  2.0000000000000e+00
      1 2 -1.0000000000000e+00
      2 2  3.0000000000000e+00
      2 3  5.0000000000000e-01
      3 3  4.0000000000000e+00
      """;
  private static final String ABAQUS =
      """
      -1,1, -1,1,  2.000000000000000e+00
      7,2, -1,1, -1.000000000000000e+00
      7,2, 7,2,  3.000000000000000e+00
      7,6, 7,2,  5.000000000000000e-01
      7,6, 7,6,  4.000000000000000e+00
      """;
  private static final String ANSYS =
      """
      Stiffness
                   5             1             1             2             1
      RSA                        3             3             5             0
      (4I1)           (5I1)           (3d10.3)            (d25.15)
      F                          1             0
      1356
      12233
       0.200D+01-0.100D+01 0.300D+01
       0.500D+00 0.400D+01
       0.100D+01
      """;
  private static final String DMIG =
      """
      $ Small, free and large fields, with the head last
      GRID           7
      DMIG    K              7       2               7       2      3.        +A
      +A             3       0   -.1+1
      dmig,k,3,0,,3,,2.
      DMIG*   K                              7               6
      *                      7               2 5.000000000D-01
      *                      7               6 4.000000000D+00
      DMIG    K              0       6       2       0
      """;
  private static final String OP4 =
      """
             3       3       6       2K       1P,2E16.9
             1       1       2
       2.000000000E+00-1.000000000E+00
             2       0       5
        327682
       3.000000000E+00 5.000000000E-01
             3       3       1
       4.000000000E+00
             4       1       1
       1.000000000E+00
      """;

  @TempDir Path folder;

  static List<String> stored() {
    return STORED;
  }

  static List<byte[]> symmetric() {
    List<byte[]> files = new ArrayList<>();
    Stream.of(CALCULIX, ABAQUS, ANSYS, DMIG, OP4)
        .forEach(text -> files.add(text.getBytes(ISO_8859_1)));
    for (int variant = 0; variant < 8; variant++) {
      files.add(
          op4(
              variant % 2 == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN,
              variant < 4 ? 4 : 8,
              variant % 4 < 2));
    }
    return files;
  }

  /** In single precision, so that a number is one word. */
  private static byte[] op4(ByteOrder order, int word, boolean strings) {
    List<List<Object>> records = new ArrayList<>();
    records.add(List.of(3, strings ? -3 : 3, 6, 1, "K".concat(" ".repeat(2 * word - 1))));
    for (int j = 0; j < 3; j++) {
      List<Object> column =
          new ArrayList<>(strings ? List.of(j + 1, 0, 5, 4, 1) : List.of(j + 1, 1, 3));
      Arrays.stream(SYMMETRIC[j]).forEach(column::add);
      records.add(column);
    }
    records.add(List.of(4, 1, 1, 1.0));
    ByteBuffer file = ByteBuffer.allocate(1000).order(order);
    for (List<Object> record : records) {
      int start = file.putInt(0).position();
      for (Object item : record) {
        if (item instanceof Integer whole) {
          file = word == 4 ? file.putInt(whole) : file.putLong(whole);
        } else if (item instanceof Double real) {
          file = word == 4 ? file.putFloat(real.floatValue()) : file.putDouble(real);
        } else {
          file.put(item.toString().getBytes(ISO_8859_1));
        }
      }
      file.putInt(start - 4, file.position() - start).putInt(file.position() - start);
    }
    return Arrays.copyOf(file.array(), file.position());
  }

  @ParameterizedTest
  @MethodSource("stored")
  void readsWhatOtherProgramsSave(String source) throws IOException {
    assertThat(read(resource(source), variable(source))).isEqualTo(GENERAL);
  }

  @ParameterizedTest
  @MethodSource("symmetric")
  void readsEveryExportByItsContent(byte[] bytes) throws IOException {
    assertThat(read(bytes, "")).isEqualTo(SYMMETRIC);
  }

  @ParameterizedTest
  @CsvSource({
    "named.npz:Z, complex", "struct.mat:sys.Z, complex", "v73.mat:Z, complex",
        "struct.mat:sys, :sys.note",
    "struct.mat:sys.k, did you mean \"K\"", "struct.mat:T, more than two dimensions",
        "named.npz:flat, 3 by 9", "rows.npy:K, leave out"
  })
  void refusesWithTheCause(String source, String cause) {
    assertThatThrownBy(() -> read(resource(source), variable(source)))
        .hasMessageContainingAll("export", cause);
  }

  @Test
  void refusesAnOversizeArrayByItsHead() throws IOException {
    String head =
        new String(resource("rows.npy"), ISO_8859_1)
            .replace("(3, 3), }        ", "(90000, 90000), }");
    assertThatThrownBy(() -> read(head.getBytes(ISO_8859_1), ""))
        .hasMessageContaining("over the limit");
  }

  /** Only a list without a count can be cut to a leading block, which its other matrices show. */
  @Test
  void aTruncatedFileNeverGivesOtherEntries() throws IOException {
    for (byte[] whole : symmetric()) {
      cut(whole, "", SYMMETRIC);
    }
    for (String source : STORED) {
      cut(resource(source), variable(source), GENERAL);
    }
  }

  private void cut(byte[] whole, String variable, double[][] expected) throws IOException {
    for (int length = whole.length - 1; length > 40; length -= 1 + whole.length / 100) {
      try {
        double[][] found = read(Arrays.copyOf(whole, length), variable);
        // A title and one number make a table, whatever they were cut from.
        for (int i = 0; i < found.length && found.length > 1; i++) {
          assertThat(found[i])
              .as("%d of %d bytes", length, whole.length)
              .isEqualTo(Arrays.copyOf(expected[i], found.length));
        }
      } catch (InvalidStudyException refusal) {
        assertThat(refusal.file()).endsWith("export");
      }
    }
  }

  @Test
  void damagedFilesAreReadOrRefused() {
    Assertions.assertTimeoutPreemptively(
        Duration.ofMinutes(5),
        () -> {
          for (byte[] whole : symmetric()) {
            fuzz(whole, "");
          }
          for (String source : STORED) {
            fuzz(resource(source), variable(source));
          }
        });
  }

  private void fuzz(byte[] whole, String variable) throws IOException {
    Random random = new Random(whole.length);
    byte[] alphabet =
        (whole[30] < ' ' || whole[0] < 0 || !variable.isEmpty()
                ? "\0\1\2\5\16\177\200\3779"
                : "0123456789,.-+D* \n")
            .getBytes(ISO_8859_1);
    for (int round = 0; round < Integer.getInteger("skerry.fuzz", 60); round++) {
      byte[] bytes = whole.clone();
      for (int edit = random.nextInt(3 + whole.length / 500); edit >= 0; edit--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      try {
        MatrixFile.read(Files.write(folder.resolve("export"), bytes), variable)
            .forEach((i, j, value) -> assertThat(value).isFinite());
      } catch (InvalidStudyException refusal) {
        assertThat(refusal.file()).endsWith("export");
      }
    }
  }

  private Structure structure(String keys, String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(folder.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    for (String name : List.of("named.npz", "struct.mat")) {
      Files.write(folder.resolve(name), resource(name));
    }
    String study =
        """
        sweep = { parameter = "w", range = [0.3, 0.5] }
        metric.expression = "q3"
        [model]
        frequency = "w"
        structure = { mass = "K", damping = "K", stiffness = "K" }
        forces.q1 = "cos(w*t)"
        """;
    return StudyFile.read(Files.writeString(folder.resolve("study.toml"), study + keys))
        .study()
        .structure();
  }

  @Test
  void nodesAreNamedAsTheExportNamesThem() throws IOException {
    assertThat(structure("matrices.K = 'a.mtx'", "a.mtx", ABAQUS).nodes())
        .containsExactly("i1_x", "n7_y", "n7_rz");
    assertThat(
            structure("matrices.K = 'b.sti'", "b.sti", CALCULIX, "b.dof", "4.1\n4.3\n2.2\n")
                .nodes())
        .containsExactly("n4_x", "n4_z", "n2_y");
    String mapping = "Matrix Eqn  Node  DOF\n 1 9 UY\n 2 9 ROTZ\n 3 2 UX\n";
    assertThat(structure("matrices.K = 'c.txt'", "c.txt", ANSYS, "c.mapping", mapping).nodes())
        .containsExactly("n9_y", "n9_rz", "n2_x");
    assertThatThrownBy(() -> structure("matrices.K = 'b.sti'", "b.dof", "4.1\n4.3\n2.2\n2.3\n"))
        .hasMessageContaining("b.dof names 4");
  }

  @Test
  void theStudySettlesWhatAFileLeavesOpen() throws IOException {
    Structure lower =
        structure(
            "matrices.K = { file = 'k.csv', symmetric = true }",
            "k.csv",
            "2,0,0\n-1,3,0\n0,.5,4\n");
    assertThat(dense(lower.matrices().get("K"))).isEqualTo(SYMMETRIC);
    Structure listed =
        structure(
            "matrices.K = { file = 'k.csv', layout = 'entries', decimal = 'point' }",
            "k.csv",
            "1,1,\"2,400\"\n2,2,6\n3,3,7\n");
    assertThat(dense(listed.matrices().get("K"))[0]).containsExactly(2400, 0, 0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[0, 1, -1]|",
        "\"named.npz:v\"|",
        "\"v.csv\"|0/1/-1",
        "\"v.csv\"|weight/0,0/1,0/-1,0;",
        "\"v.csv\"|0,1,-1",
        "\"v.csv\"|n7_rz,-1/n7_y,1",
        "\"v.csv\"|3,-1/2,1",
        "\"v.csv\"|i,w/1,0/2,1/3,-1",
        "{ file = \"v.csv\", column = 2 }|9,0/9,1/9,-1"
      })
  void readsADirection(String value, String rows) throws IOException {
    String keys = "matrices.K = 'a.mtx'\ndirections.u = " + value;
    Structure structure =
        structure(keys, "a.mtx", ABAQUS, "v.csv", String.valueOf(rows).replace('/', '\n'));
    assertThat(structure.directions().get("u").weights()).containsExactly(0, 1, -1);
  }

  @Test
  void aTensorIsTheSameInEveryLayout() throws IOException {
    Tensor expected =
        Tensor.builder(3).add(new int[] {0, 2, 1}, 5).add(new int[] {2, 0, 0}, 7).build();
    for (String file : List.of("t.csv", "named.npz:T", "named.npz:flat", "struct.mat:T")) {
      Structure structure =
          structure(
              "matrices.K = 'a.mtx'\ntensors.T = '" + file + "'",
              "a.mtx",
              ABAQUS,
              "t.csv",
              "1 2 3 5\n3 1 1 7\n");
      assertThat(structure.tensors().get("T").terms()).as(file).isEqualTo(expected.terms());
    }
  }

  private static String variable(String source) {
    return source.replaceFirst("[^:]*:?", "");
  }

  private static byte[] resource(String source) throws IOException {
    return MatrixFileTest.resource(source.split(":", 2)[0]);
  }

  private double[][] read(byte[] bytes, String variable) throws IOException {
    return dense(MatrixFile.read(Files.write(folder.resolve("export"), bytes), variable));
  }
}
