package dev.skerry.benchmark.harness;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The unit of speed: AUTO-07p's time for the reference curve of {@code examples/isola.toml} with
 * stability and bifurcations, on one thread, at its usual mesh of 20 by 4, with hand-written
 * Jacobians. The run that finds the first orbit is not counted.
 */
final class AutoCurve implements AutoCloseable {
  private static final String SOURCE = "two_mass.f90";

  /** The first frequency, then m1 m2 c1 c2 c3 k1 k2 k3 a1 a2 a3 F1 F2. */
  private static final String PARAMETERS = "0.5 1 0.05 0.015 0.015 0 1 0.0454 0 1 0.0042 0 0.2 0";

  private static final String CONSTANTS =
      "NDIM=6,IPS=2,NPAR=33,NTST=20,NCOL=4,IAD=3,ISW=1,JAC=1,EPSL=1e-7,EPSU=1e-7,EPSS=1e-6,"
          + "ITMX=12,ITNW=7,NWTN=3,IID=0,NMX=5000,NPR=5000,DSMIN=1e-7,IADS=1,THL={11:0.0},";
  private static final String RAISE_FORCE =
      "IRS=0,ILP=0,ISP=0,ICP=[2,11],DS=0.2,DSMAX=0.5,UZSTOP={2:1.0}";
  private static final String SWEEP =
      "IRS=2,ILP=1,ISP=2,ICP=[1,11],DS=0.02,DSMAX=0.1,UZSTOP={1:2.5}";
  private static final Pattern BIFURCATION = Pattern.compile("(?m)^ *\\d+ +\\d+ +(LP|TR|PD|BP) ");

  private final Scratch scratch = new Scratch();

  /** Compiles the problem, and runs it once. */
  AutoCurve() throws IOException {
    try {
      compile();
      Files.writeString(scratch.file("parameters"), PARAMETERS);
      seconds();
    } catch (IOException absent) {
      scratch.close();
      throw absent;
    }
  }

  /** The time of one more curve. */
  double seconds() throws IOException {
    run(RAISE_FORCE);
    Files.copy(scratch.file("fort.8"), scratch.file("fort.3"), StandardCopyOption.REPLACE_EXISTING);
    Scratch.Finished curve = run(SWEEP);
    List<String> found =
        BIFURCATION.matcher(curve.output()).results().map(match -> match.group(1)).toList();
    if (!found.equals(List.of("TR", "TR", "LP", "LP"))) {
      throw new IOException("AUTO found " + found + ", not two torus points and two folds");
    }
    return curve.seconds();
  }

  @Override
  public void close() throws IOException {
    scratch.close();
  }

  private void compile() throws IOException {
    try (InputStream source = Objects.requireNonNull(AutoCurve.class.getResourceAsStream(SOURCE))) {
      Files.copy(source, scratch.file(SOURCE));
    }
    List<String> command =
        new ArrayList<>(
            List.of("gfortran", "-O3", "-march=native", "-fopenmp", SOURCE, "-o", "peer"));
    String installed = scratch.run(0, List.of("dpkg", "-L", "auto-07p")).output();
    installed.lines().filter(file -> file.endsWith(".o")).forEach(command::add);
    scratch.run(0, command);
  }

  private Scratch.Finished run(String constants) throws IOException {
    Files.writeString(scratch.file("fort.2"), CONSTANTS + constants + "\n");
    return scratch.run(0, List.of(scratch.file("peer").toString()));
  }
}
