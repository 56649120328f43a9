package dev.skerry.orbit.modal;

import dev.skerry.model.BalanceModel;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.model.PointFunction;
import dev.skerry.model.RungeKutta;
import dev.skerry.model.Sliders;
import dev.skerry.model.SlidingRungeKutta;
import dev.skerry.orbit.condensation.RitzModes.Modes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * A forced structure whose states are modal coordinates with their velocities, then the places of
 * its sliders. Immutable.
 */
public final class ModalStructure implements OdeModel {
  private static final int MOST_SHOWN = 100;

  private final BalanceModel model;
  private final Modes modes;
  private final List<String> sliderNames;
  private final List<String> names;

  /** For a model that {@link #suits} it. */
  public ModalStructure(BalanceModel model, Modes modes) {
    this.model = model;
    this.modes = modes;
    Sliders sliders = model.sliders();
    sliderNames =
        IntStream.range(0, sliders == null ? 0 : sliders.count()).mapToObj(Sliders::name).toList();
    names =
        Stream.concat(
                IntStream.rangeClosed(1, modes.shapes().size())
                    .boxed()
                    .flatMap(i -> Stream.of("mode" + i, "mode" + i + "'")),
                sliderNames.stream())
            .toList();
  }

  /** Whether a model is forced, of order two, and has no force that depends on an acceleration. */
  public static boolean suits(BalanceModel model) {
    Sliders sliders = model.sliders();
    return (sliders == null || !ModalEquations.readsAcceleration(model, sliders.barriers()))
        && !model.selfExcited()
        && model.order() == 2
        && !ModalEquations.readsAcceleration(model, model.forces());
  }

  /** A state in the structure's own coordinates, q1 … qn and their velocities. */
  public Map<String, Double> named(double[] state) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < modes.shapes().get(0).length; i++) {
      // The rate of an internal state is no state.
      int orders = model.name(i).equals("q" + (i + 1)) ? 2 : 1;
      for (int order = 0; order < orders; order++) {
        double sum = 0;
        for (int mode = 0; mode < modes.shapes().size(); mode++) {
          sum += modes.shapes().get(mode)[i] * state[2 * mode + order];
        }
        named.put(model.name(i) + "'".repeat(order), sum);
      }
    }
    return withSliders(named, state);
  }

  private Map<String, Double> withSliders(Map<String, Double> named, double[] state) {
    sliderNames.forEach(name -> named.put(name, state[names.indexOf(name)]));
    return named;
  }

  /** The same, but of a large structure only the kept coordinates. */
  public Map<String, Double> shown(double[] state) {
    if (modes.shapes().get(0).length <= MOST_SHOWN) {
      return named(state);
    }
    DMatrixRMaj kept =
        CommonOps_DDRM.mult(
            modes.motions(), DMatrixRMaj.wrap(modes.shapes().size(), 2, state), null);
    Map<String, Double> shown = new LinkedHashMap<>();
    model.stateNames().forEach(name -> shown.put(name, kept.get(shown.size())));
    return withSliders(shown, state);
  }

  /**
   * The state that fits some named coordinates best, and of those the one with the least energy.
   */
  public double[] state(Map<String, Double> named) {
    int count = modes.shapes().size();
    List<double[]> rows = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    for (String name : named.keySet()) {
      double[] row = row(name);
      // Rotations and displacements have different units, so each counts by its own range.
      double size = Math.sqrt(Arrays.stream(row).map(x -> x * x).sum());
      if (size > 0) {
        rows.add(Arrays.stream(row).map(x -> x / size).toArray());
        values.add(
            new double[] {named.get(name) / size, named.getOrDefault(name + "'", 0.0) / size});
      }
    }
    DMatrixRMaj state = new DMatrixRMaj(count, 2);
    if (!rows.isEmpty()) {
      DMatrixRMaj parts = new DMatrixRMaj(rows.toArray(double[][]::new));
      DMatrixRMaj normal = CommonOps_DDRM.multTransA(parts, parts, null);
      CommonOps_DDRM.addEquals(normal, 1e-11 * rows.size(), CommonOps_DDRM.identity(count));
      DMatrixRMaj given = new DMatrixRMaj(values.toArray(double[][]::new));
      CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(parts, given, null), state);
    }
    double[] all = Arrays.copyOf(state.data, names.size());
    sliderNames.forEach(name -> all[names.indexOf(name)] = named.getOrDefault(name, 0.0));
    return all;
  }

  /** The part of a named displacement in each mode; empty for any other name. */
  private double[] row(String name) {
    int kept = model.stateNames().indexOf(name);
    if (kept >= 0 && kept % 2 == 0) {
      return CommonOps_DDRM.extractRow(modes.motions(), kept / 2, null).data;
    }
    int own = name.matches("q[1-9]\\d{0,8}") ? Integer.parseInt(name.substring(1)) - 1 : -1;
    return own < 0 || own >= modes.shapes().get(0).length
        ? new double[0]
        : modes.shapes().stream().mapToDouble(shape -> shape[own]).toArray();
  }

  @Override
  public ParameterSpace parameters() {
    return model.parameters();
  }

  @Override
  public List<String> stateNames() {
    return names;
  }

  @Override
  public int[] successors() {
    return IntStream.range(0, names.size())
        .map(j -> j % 2 == 0 && j < 2 * modes.shapes().size() ? j + 1 : -1)
        .toArray();
  }

  @Override
  public double[] energyUnits() {
    double[] theta = model.scatter().get(0);
    ModalEquations equations = new ModalEquations(model, modes);
    equations.bind(theta);
    double period = model.period(theta);
    double[] units = new double[names.size()];
    for (int i = 0; i < 2 * modes.shapes().size(); i += 2) {
      units[i] = 1;
      double squared = Math.abs(equations.linear.get(i + 1, i)) / period;
      units[i + 1] = Math.sqrt(squared + Math.pow(2 * Math.PI * repeats() / period, 2));
    }
    return units;
  }

  @Override
  public boolean selfExcited() {
    return false;
  }

  @Override
  public double period(double[] theta) {
    return model.period(theta);
  }

  @Override
  public int repeats() {
    return model.repeats();
  }

  @Override
  public PointFunction field() {
    return new ModalField(new ModalEquations(model, modes));
  }

  @Override
  public PointFunction metric() {
    return new ModalMetric(model, new ModalEquations(model, modes));
  }

  @Override
  public RungeKutta rungeKutta() {
    return SlidingRungeKutta.of(
        this, () -> new ExponentialRungeKutta(new ModalEquations(model, modes), metric()));
  }

  @Override
  public @Nullable Sliders sliders() {
    Sliders own = model.sliders();
    return own == null
        ? null
        : new Sliders(
            own.count(),
            new ModalBarriers(new ModalEquations(model, modes), own, parameters().size()));
  }

  @Override
  public OdeModel dampedTowards(double[] centre) {
    return this;
  }
}
