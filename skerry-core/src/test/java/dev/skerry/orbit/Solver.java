package dev.skerry.orbit;

import static dev.skerry.orbit.Reduction.CORRECTION;
import static dev.skerry.orbit.Reduction.FIRST_PARAMETER;
import static dev.skerry.orbit.Reduction.KERNEL;
import static org.assertj.core.api.Assertions.assertThat;

import dev.skerry.CompiledModel;
import dev.skerry.Study;
import dev.skerry.orbit.collocation.Collocation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Newton's method on any discretisation, with every entry of θ free. */
public final class Solver {
  public final Discretisation orbits;
  public final Reduction reduction;
  public final double[] theta;

  /** The sizes of the steps of the last solve. */
  public final List<Double> steps = new ArrayList<>();

  public double[] z;

  /** Starts from q = A cos(w t − lag) in every coordinate; w is also a free period's frequency. */
  public Solver(Study.Builder study, double at, double amplitude, double w, double lag) {
    Discretisation unscaled = CompiledModel.discretised(study);
    theta = new double[unscaled.parameters().size()];
    theta[0] = at;
    List<String> names = unscaled.stateNames();
    DoubleFunction<double[]> guess =
        phase -> {
          double angle = 2 * Math.PI * phase - lag;
          return names.stream()
              .mapToDouble(name -> name.endsWith("'") ? -w * Math.sin(angle) : Math.cos(angle))
              .map(unit -> amplitude * unit)
              .toArray();
        };
    Collocation mesh = unscaled instanceof Collocation own ? own : standIn(names);
    Orbit first = unscaled.adopt(mesh, mesh.guesses().sampled(16, guess, 2 * Math.PI / w, theta));
    orbits = unscaled.scaledTo(first);
    orbits.use(first.basis());
    z = first.z().clone();
    reduction = new Reduction(IntStream.range(0, theta.length).toArray());
  }

  /** Starts from an orbit on the current basis of a scaled workspace. */
  public Solver(Discretisation orbits, Orbit first) {
    this.orbits = orbits;
    theta = first.theta().clone();
    z = first.z().clone();
    reduction = new Reduction(IntStream.range(0, theta.length).toArray());
  }

  /** A model with these states and as many parameters, only to carry a guess. */
  private Collocation standIn(List<String> names) {
    String equations =
        names.stream()
            .filter(name -> name.endsWith("'"))
            .map(velocity -> velocity + "' = p0 - " + velocity + " - " + velocity.replace("'", ""))
            .collect(Collectors.joining("\n"));
    Study.Builder study = Study.builder().equations(equations).sweep("p0", 0, 1).metric("p0");
    String[] uncertain =
        IntStream.range(2, theta.length).mapToObj(i -> "p" + i).toArray(String[]::new);
    List.of(uncertain).forEach(name -> study.parameter(name, 1));
    return new Collocation(
        CompiledModel.of(uncertain.length == 0 ? study : study.uncertain(uncertain).radii(0.1)));
  }

  /** Solves with the last equation met by a move along one direction. */
  public Solver solve(int released) {
    steps.clear();
    double[] weights = new double[z.length];
    for (int iteration = 0; iteration < 40; iteration++) {
      assertThat(orbits.linearise(z, theta, reduction)).as("linearised after %s", steps).isTrue();
      if (iteration > 0 && steps.get(iteration - 1) < 1e-9) {
        return this;
      }
      orbits.weights(z, weights);
      double[] before = z.clone();
      move(CORRECTION, 1);
      move(released, -reduction.defect()[CORRECTION] / reduction.defect()[released]);
      steps.add(
          Math.sqrt(
              IntStream.range(0, z.length)
                  .mapToDouble(n -> weights[n] * Math.pow(z[n] - before[n], 2))
                  .sum()));
    }
    throw new AssertionError("no convergence at " + theta[0] + ": " + steps);
  }

  public void move(int direction, double length) {
    for (int n = 0; n < z.length; n++) {
      z[n] += length * reduction.direction(direction)[n];
    }
    if (direction >= FIRST_PARAMETER) {
      theta[direction - FIRST_PARAMETER] += length;
    }
  }

  /** Solves at fixed θ, and adapts until the basis stays. */
  public Solver refine(double tolerance) {
    for (int round = 0; round < 10; round++) {
      Basis old = solve(KERNEL).orbits.basis();
      Basis next = orbits.adapt(tolerance);
      if (next.equals(old)) {
        return solve(KERNEL);
      }
      orbits.use(next);
      z = orbits.transfer(old, z);
    }
    throw new AssertionError("the basis does not settle at " + theta[0]);
  }

  public Orbit orbit() {
    return new Orbit(orbits.basis(), z.clone(), theta.clone());
  }

  public double[] signal(double phase) {
    double[] read = new double[3];
    orbits.signal(phase, phase, read);
    return read;
  }

  /** The phase at which the signal is largest. */
  public double crest() {
    double[] values = new double[orbits.nodeCount()];
    orbits.signalAtNodes(values);
    double phase =
        orbits.nodePhase(
            IntStream.range(0, values.length)
                .boxed()
                .max(Comparator.comparing(n -> values[n]))
                .get());
    for (int iteration = 0; iteration < 8; iteration++) {
      phase -= signal(phase)[1] / signal(phase)[2];
    }
    return phase;
  }

  public double peak() {
    return signal(crest())[0];
  }

  /** The moduli of the multipliers, which must be trusted, largest first. */
  public double[] moduli() {
    Multipliers found = orbits.multipliers();
    assertThat(found.trusted()).as("trusted").isTrue();
    return IntStream.range(0, found.count())
        .mapToDouble(i -> -found.modulus(i))
        .sorted()
        .map(x -> -x)
        .toArray();
  }
}
