package dev.skerry.model;

import dev.skerry.linear.sparse.Pencil;
import dev.skerry.linear.sparse.SparseMatrix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Equations for harmonic balance: every state is kept, and the whole field is the force. Sliders
 * must be inputs of the equations, as a {@link BalanceModel} has them, and not states.
 */
public record FirstOrderBalance(OdeModel equations) implements BalanceModel {
  @Override
  public ParameterSpace parameters() {
    return equations.parameters();
  }

  @Override
  public Pencil pencil() {
    SparseMatrix.Builder identity = new SparseMatrix.Builder(channels());
    for (int i = 0; i < channels(); i++) {
      identity.add(i, i, 1);
    }
    return new Pencil(List.of(identity.build()), 0);
  }

  @Override
  public int loads() {
    return 0;
  }

  @Override
  public int order() {
    return 1;
  }

  @Override
  public int channels() {
    return stateNames().size();
  }

  @Override
  public List<String> stateNames() {
    return equations.stateNames();
  }

  @Override
  public boolean selfExcited() {
    return equations.selfExcited();
  }

  @Override
  public double period(double[] theta) {
    return equations.period(theta);
  }

  @Override
  public int repeats() {
    return equations.repeats();
  }

  @Override
  public PointFunction coefficients() {
    return new FirstDerivative();
  }

  @Override
  public PointFunction forces() {
    return equations.field();
  }

  @Override
  public PointFunction metric() {
    return equations.metric();
  }

  @Override
  public @Nullable Sliders sliders() {
    return equations.sliders();
  }

  @Override
  public List<double[]> scatter() {
    return List.of();
  }

  @Override
  public BalanceModel dampedTowards(double[] centre) {
    return new FirstOrderBalance(equations.dampedTowards(centre));
  }

  /** The constant coefficients of du/dphase. */
  private static final class FirstDerivative implements PointFunction {
    private static final Pattern NONE = new Pattern(new int[0], new int[0]);

    @Override
    public Pattern jacobianPattern() {
      return NONE;
    }

    @Override
    public Pattern hessianPattern() {
      return NONE;
    }

    @Override
    public void bind(double[] q) {}

    @Override
    public void value(double[] x, int at, double phase, double[] y, int yAt) {
      for (int order = 0; order < TERMS; order++) {
        y[yAt + order] = order == 1 ? 1 : 0;
      }
    }

    @Override
    public void jacobian(
        double[] x, int at, double phase, double[] y, int yAt, double[] entries, int entriesAt) {
      value(x, at, phase, y, yAt);
    }

    @Override
    public void hessian(
        double[] x, int at, double phase, double[] weights, int weightsAt, double[] entries) {}
  }
}
