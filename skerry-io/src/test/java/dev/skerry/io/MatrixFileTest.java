package dev.skerry.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.skerry.InvalidStudyException;
import dev.skerry.Matrix;
import dev.skerry.io.matrix.Export;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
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
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MatrixFileTest {
  private static final double[][] GENERAL = {{2.5, -1, 0}, {-0.5, 2, 0.001}, {0, -1, 4}};
  private static final double[][] SYMMETRIC = {{2.5, -1, 0}, {-1, 2, 0.001}, {0, 0.001, 4}};
  private static final String COORDINATE = "%%MatrixMarket matrix coordinate real general\n";
  private static final String TRIANGLE = "%%MatrixMarket matrix coordinate real symmetric\n";

  @TempDir Path folder;

  static List<String> general() {
    return List.of(
        COORDINATE + "% note\n3 3 7\n1 1 2.5\n1 2 -1\n2 1 -.5\n2 2 2\n2 3 1e-3\n3 2 -1\n3 3 4\n",
        COORDINATE + "3 3 8\n1 1 2\n1 1 .5\n1 2 -1\n2 1 -.5\n2 2 2\n2 3 1D-3\n3 2 -1\n3 3 4",
        "%%MatrixMarket matrix array real general\n3 3\n2.5\n-.5\n0\n-1\n2\n-1\n0\n.001\n4\n",
        "2.5,-1,0\n-0.5,2,0.001\n0,-1,4\n",
        "2.5, -1, 0\r\n-0.5, 2, 1d-3\r\n0, -1, 4",
        "  2.5  -1  0\r -0.5  2  1e-3\r 0  -1  4\r",
        "2,5;-1;0\n-0,5;2;0,001\n0;-1;4\n",
        "2,5\t-1\t0\n-0,5\t2\t0,001\n0\t-1\t4\n",
        "2,5 -1 0\n-0,5 2 0,001\n0 -1 4\n",
        "\"2,5\",-1,0\n\"-0,5\",2,\"0,001\"\n0,-1,4\n",
        "Stiffness, N/m\n\n2.5,-1,0\n,,\n-0.5,2,0.001\n0,-1,4\n\n",
        "sep=;\n2.5;-1;0\n-0.5;2;0.001\n0;-1;4\n",
        ",q1,q2,q3\nq1,2.5,-1,0\nq2,-0.5,2,0.001\nq3,0,-1,4\n",
        ",0,1,2\n0,2.5,-1,0\n1,-0.5,2,0.001\n2,0,-1,4\n",
        "row,col,value\n1,1,2.5\n1,2,-1\n2,1,-.5\n2,2,2\n2,3,1e-3\n3,2,-1\n3,3,4\n",
        "# saved\n2.5\u00a0−1\u00a00\n−0.5 2 1×10⁻³\n0 −1 4\n");
  }

  @ParameterizedTest
  @MethodSource("general")
  void readsEveryLayoutInEveryEncoding(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(GENERAL);
    for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE")) {
      assertThat(read(("\uFEFF" + text).getBytes(Charset.forName(encoding)))).isEqualTo(GENERAL);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        TRIANGLE + "3 3 5\n1 1 2.5\n2 1 -1\n2 2 2\n3 2 .001\n3 3 4\n",
        TRIANGLE + "3 3 5\n1 1 2.5\n1 2 -1\n2 2 2\n2 3 .001\n3 3 4\n",
        "%%MatrixMarket matrix array real symmetric\n3 3\n2.5\n-1\n0\n2\n.001\n4\n"
      })
  void mirrorsATriangle(String text) throws IOException {
    assertThat(read(text.getBytes(UTF_8))).isEqualTo(SYMMETRIC);
  }

  /** The files were saved by Octave 7 and by SciPy, each with a text variable beside these. */
  @ParameterizedTest
  @ValueSource(strings = {"octave-v6.mat", "octave-v7.mat", "scipy.mat"})
  void readsMatFilesOfOtherPrograms(String name) throws IOException {
    Path file = Files.write(folder.resolve(name), resource(name));
    assertThat(dense(MatrixFile.read(file, "full"))).isEqualTo(GENERAL);
    assertThat(dense(MatrixFile.read(file, "thin"))).isEqualTo(GENERAL);
    assertThatThrownBy(() -> MatrixFile.read(file)).hasMessageContainingAll(name, "name one");
    assertThatThrownBy(() -> MatrixFile.read(file, "thim")).hasMessageContaining("mean \"thin\"");
    assertThatThrownBy(() -> MatrixFile.read(file, "note")).hasMessageContaining("not a numeric");
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("", "empty"),
        arguments("q2,q1\n1,2\n3,4\n", "reorder them"),
        arguments(",q1,q2\nq2,1,2\nq1,3,4\n", "reorder them"),
        arguments(",a,b\nb,1,2\na,3,4\n", "reorder them"),
        arguments("\"2,400\",0\n0,\"1,200\"\n", "decimal = \"point\""),
        arguments("1,1,5\n2,2,6\n3,3,7\n", "layout = \"entries\""),
        arguments(COORDINATE + "2 2 3\n1 1 2\n2 1 -1\n2 2 2\n", "symmetric = true"),
        arguments("1,2\n#DIV/0!,4\n", "\"#DIV/0!\" in column 1 is not a number"),
        arguments("1,Inf\n3,4\n", "\"Inf\" in column 2"),
        arguments("1,2\n3,NaN\n", "line 2: \"NaN\" in column 2"),
        arguments("1,2,3\n4,5,6\n", "must be square"),
        arguments("1,2,3\n4,5,6\n7,8", "truncated"),
        arguments("1,5;2.5\n3;4\n", "one decimal mark"),
        arguments("1,2,3\n4,x,6\n7,8,9\n", "\"x\" in column 2 is not a number"),
        arguments(COORDINATE + "2 2 3\n1 1 1\n", "truncated after 1 of 3"),
        arguments(COORDINATE + "2 2 1\n3 1 1\n", "outside the 2 by 2"),
        arguments(COORDINATE + "2 2 1\n0 1 1\n", "count from 1"),
        arguments(COORDINATE + "2 2 1\n1 1 1\n2 2 1\n", "more than the 1"),
        arguments(COORDINATE + "2000000000 2000000000 1\n", "limit of 100000 rows"),
        arguments(COORDINATE + "9 9 2000000000\n", "limit of 5000000 entries"),
        arguments(TRIANGLE + "2 2 2\n1 2 1\n2 1 1\n", "call it general"),
        arguments("%%MatrixMarket matrix coordinate complex general\n", "complex"),
        arguments("MATLAB 7.3 MAT-file, Platform: GLNXA64", "truncated"),
        arguments("# Created by Octave 7.3.0\n# name: K\n", "'-v7'"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesTheFileAndTheCause(String text, String cause) {
    assertThatThrownBy(() -> read(text.getBytes(ISO_8859_1)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("matrix.txt", cause);
  }

  @Test
  void refusesAFileOverTheLimitUnread() throws IOException {
    Path file = Files.writeString(folder.resolve("huge.csv"), "1,2\n".repeat(100));
    try (RandomAccessFile hole = new RandomAccessFile(file.toFile(), "rw")) {
      hole.setLength((Export.LIMIT_IN_MEGABYTES + 1L) << 20);
    }
    assertThatThrownBy(() -> MatrixFile.read(file)).hasMessageContaining("larger than the limit");
  }

  @Test
  void aTruncatedMatFileNeverGivesAnotherMatrix() throws IOException {
    for (String name : List.of("octave-v6.mat", "octave-v7.mat")) {
      byte[] whole = resource(name);
      for (int length = 0; length < whole.length; length++) {
        Path file = Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
        try {
          assertThat(dense(MatrixFile.read(file, "thin"))).isEqualTo(GENERAL);
        } catch (InvalidStudyException refusal) {
          assertThat(refusal).hasMessageContaining(name);
        }
      }
    }
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    List<byte[]> texts = new ArrayList<>();
    general().forEach(text -> texts.add(text.getBytes(UTF_8)));
    List<byte[]> mats = List.of(resource("octave-v6.mat"), resource("octave-v7.mat"));
    Assertions.assertTimeoutPreemptively(
        Duration.ofMinutes(5),
        () -> {
          fuzz(texts, "", "0123456789,;.-e \t\n\"%#x".getBytes(UTF_8));
          fuzz(mats, "thin", new byte[] {0, 1, 5, 9, 14, 15, 64, 127, -128, -1});
          fuzz(mats, "full", new byte[] {0, 1, 5, 9, 14, 15, 64, 127, -128, -1});
        });
  }

  private void fuzz(List<byte[]> seeds, String variable, byte[] alphabet) throws IOException {
    Random random = new Random(6);
    Path file = folder.resolve("damaged");
    for (int round = 0; round < Integer.getInteger("skerry.fuzz", 2000); round++) {
      byte[] bytes = seeds.get(random.nextInt(seeds.size())).clone();
      for (int edit = random.nextInt(5); edit >= 0; edit--) {
        bytes[random.nextInt(bytes.length)] = alphabet[random.nextInt(alphabet.length)];
      }
      int length = random.nextInt(5) == 0 ? random.nextInt(bytes.length) : bytes.length;
      Files.write(file, Arrays.copyOf(bytes, length));
      try {
        MatrixFile.read(file, variable).forEach((i, j, value) -> assertThat(value).isFinite());
      } catch (InvalidStudyException refusal) {
        assertThat(refusal.file()).endsWith("damaged");
      }
    }
  }

  private double[][] read(byte[] bytes) throws IOException {
    return dense(MatrixFile.read(Files.write(folder.resolve("matrix.txt"), bytes)));
  }

  static byte[] resource(String name) throws IOException {
    try (InputStream stream = MatrixFileTest.class.getResourceAsStream("matrices/" + name)) {
      return stream.readAllBytes();
    }
  }

  static double[][] dense(Matrix matrix) {
    double[][] entries = new double[matrix.size()][matrix.size()];
    matrix.forEach((row, column, value) -> entries[row][column] += value);
    return entries;
  }
}
