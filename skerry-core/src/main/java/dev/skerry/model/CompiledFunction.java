package dev.skerry.model;

import dev.skerry.expression.Derivatives;
import dev.skerry.expression.Derivatives.Gradient;
import dev.skerry.expression.Graph;
import dev.skerry.expression.Node;
import dev.skerry.expression.Program;
import dev.skerry.expression.Routine;
import dev.skerry.model.PointFunction.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Generated code for expressions and their first two derivatives. Immutable. */
public final class CompiledFunction {
  /**
   * What the expressions depend on.
   *
   * @param q see {@link PointFunction}
   * @param settings slow variables that a workspace fixes, and that have no derivative column
   */
  public record Variables(List<Node> states, List<Node> q, Node phase, List<Node> settings) {}

  private final Pattern jacobianPattern;
  private final Pattern hessianPattern;
  private final Routine value;
  private final Routine jacobian;
  private final Routine hessian;
  private final Routine binder;
  private final double[] initialMemory;

  /** Differentiates and compiles; the phase gets a derivative column only if asked. */
  public CompiledFunction(
      Graph graph, Variables variables, List<Node> outputs, boolean phaseColumn) {
    this(graph, variables, outputs, phaseColumn, true);
  }

  /** Without the second order, the Hessian has no entries. */
  public CompiledFunction(
      Graph graph,
      Variables variables,
      List<Node> outputs,
      boolean phaseColumn,
      boolean secondOrder) {
    List<Node> columns = new ArrayList<>(variables.states());
    columns.addAll(variables.q());
    if (phaseColumn) {
      columns.add(variables.phase());
    }
    Derivatives derivatives = new Derivatives(graph, columns);
    List<Node> weights =
        Stream.generate(() -> graph.variable(Node.Pace.FAST)).limit(outputs.size()).toList();
    Map<Long, Node> first = new TreeMap<>();
    Map<Long, Node> second = new TreeMap<>();
    for (int row = 0; row < outputs.size(); row++) {
      Gradient gradient = derivatives.gradient(outputs.get(row));
      for (int j = 0; j < gradient.size(); j++) {
        int column = gradient.variables()[j];
        first.put(position(row, column), gradient.entries()[j]);
        if (!secondOrder) {
          continue;
        }
        Gradient curvature = derivatives.gradient(gradient.entries()[j]);
        for (int k = 0; k < curvature.size(); k++) {
          if (curvature.variables()[k] >= column) {
            Node term = graph.multiply(weights.get(row), curvature.entries()[k]);
            second.merge(position(column, curvature.variables()[k]), term, graph::add);
          }
        }
      }
    }
    jacobianPattern = pattern(first);
    hessianPattern = pattern(second);

    Program program = new Program();
    Program.Inputs fast = new Program.Inputs(variables.states(), weights, variables.phase());
    value = program.routine(fast, outputs, List.of());
    jacobian = program.routine(fast, outputs, List.copyOf(first.values()));
    hessian = program.routine(fast, List.copyOf(second.values()), List.of());
    binder = program.binder(new Program.Inputs(variables.q(), variables.settings(), null));
    initialMemory = program.newMemory();
  }

  /** A new workspace, with these values for the settings. */
  public PointFunction workspace(double... settings) {
    return new Workspace(settings.clone());
  }

  private static long position(int row, int column) {
    return (long) row << Integer.SIZE | column;
  }

  private static Pattern pattern(Map<Long, Node> entries) {
    return new Pattern(
        entries.keySet().stream().mapToInt(at -> (int) (at >> Integer.SIZE)).toArray(),
        entries.keySet().stream().mapToInt(Long::intValue).toArray());
  }

  private final class Workspace implements PointFunction {
    private final double[] memory = initialMemory.clone();
    private final double[] settings;

    private Workspace(double[] settings) {
      this.settings = settings;
    }

    @Override
    public Pattern jacobianPattern() {
      return jacobianPattern;
    }

    @Override
    public Pattern hessianPattern() {
      return hessianPattern;
    }

    @Override
    public void bind(double[] q) {
      binder.run(memory, q, 0, settings, 0, 0, memory, 0, memory, 0);
    }

    @Override
    public void value(double[] x, int at, double phase, double[] y, int yAt) {
      value.run(memory, x, at, x, 0, phase, y, yAt, y, 0);
    }

    @Override
    public void jacobian(
        double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
      jacobian.run(memory, x, at, x, 0, phase, y, yAt, entries, entriesAt);
    }

    @Override
    public void hessian(
        double[] x, int at, double phase, double[] weights, int weightsAt, double[] entries) {
      hessian.run(memory, x, at, weights, weightsAt, phase, entries, 0, entries, 0);
    }
  }
}
