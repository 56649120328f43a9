package dev.skerry.start;

import dev.skerry.curve.BifurcationPoint;
import dev.skerry.curve.Solution;
import dev.skerry.domain.Interval;
import dev.skerry.equilibrium.CycleSearch;
import dev.skerry.equilibrium.Equilibrium;
import dev.skerry.equilibrium.OnsetMargins;
import dev.skerry.equilibrium.Rest;
import dev.skerry.equilibrium.RestPoint;
import dev.skerry.model.OdeModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.orbit.collocation.Collocation;
import dev.skerry.orbit.collocation.Guesses;
import dev.skerry.response.Context;
import dev.skerry.response.Starts;
import dev.skerry.response.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * First cycles of a self-excited system: from the user's hint, from every Hopf point, and by
 * simulation at several swept values.
 */
public final class SelfExcitedStarts implements Starts {
  /** Where simulations run, as shares of the range; round values tend to be singular. */
  private static final double[] STATIONS = {0.513, 0.003, 0.997, 0.261, 0.743};

  private final OdeModel model;
  private final Guesses guesses;
  private final Interval range;
  private final Interval span;
  private final Hint hint;
  private final BooleanSupplier cancelled;
  private final Rest reference;
  private final Discretisation scaled;
  private final ConcurrentSkipListSet<Double> unsettled = new ConcurrentSkipListSet<>();

  /** Follows the reference system's equilibria, and takes the typical orbit from near them. */
  public SelfExcitedStarts(
      OdeModel model,
      Discretisation unscaled,
      Interval range,
      Hint hint,
      BooleanSupplier cancelled) {
    this.model = model;
    this.hint = hint;
    this.cancelled = cancelled;
    this.range = range;
    span = Context.surroundings(range);
    guesses = new Collocation(model).guesses();
    reference = rest(new double[model.parameters().size()]);
    Orbit typical = typicalOrbit();
    scaled = typical == null ? unscaled : unscaled.scaledTo(adopted(unscaled, typical));
  }

  /** Guesses are made on a mesh, whatever the method. */
  private Orbit adopted(Discretisation target, Orbit guess) {
    return target instanceof Collocation ? guess : target.adopt(new Collocation(model), guess);
  }

  private Rest rest(double[] theta) {
    return new Rest(model, theta, span, hintedStates(), cancelled);
  }

  private List<double[]> hintedStates() {
    double[] state = hint.state();
    return state == null ? List.of() : List.of(state);
  }

  /** The first cycle that a simulation settles on, or else an oscillation about an equilibrium. */
  private @Nullable Orbit typicalOrbit() {
    List<Orbit> found = new ArrayList<>();
    CycleSearch search =
        new CycleSearch(
            model,
            guesses,
            (guess, evidence) -> evidence == CycleSearch.Evidence.SETTLED && found.add(guess),
            () -> !found.isEmpty() || cancelled.getAsBoolean());
    search(search, reference, new double[model.parameters().size()]);
    if (!found.isEmpty()) {
      return found.get(0);
    }
    List<Equilibrium> rests = new ArrayList<>(reference.hopfPoints());
    stations().forEach(at -> rests.addAll(reference.at(at)));
    return rests.isEmpty() ? null : rests.get(0).typicalCycle(guesses);
  }

  private List<Double> stations() {
    List<Double> stations = new ArrayList<>();
    if (hint.at() != null) {
      stations.add(hint.at());
    }
    Arrays.stream(STATIONS).map(range::at).forEach(stations::add);
    return stations;
  }

  /** Returns the swept values at which some motion did not settle. */
  private List<Double> search(CycleSearch search, Rest rest, double[] theta) {
    List<Double> restless = new ArrayList<>();
    for (double at : stations()) {
      double[] there = theta.clone();
      there[ParameterSpace.SWEEP] = at;
      if (!search.settles(hintedStates(), rest.at(at), there)) {
        restless.add(at);
      }
    }
    return restless;
  }

  @Override
  public Discretisation discretisation() {
    return scaled;
  }

  @Override
  public boolean canRest() {
    return true;
  }

  @Override
  public List<Orbit> of(Workspace workspace, double[] theta) {
    boolean isReference =
        Arrays.stream(theta).skip(ParameterSpace.FIRST_UNCERTAIN).allMatch(e -> e == 0);
    Rest rest = isReference ? reference : rest(theta);
    FirstCycles cycles = new FirstCycles(workspace, theta);
    List<Double> restless =
        search(
            new CycleSearch(
                model,
                guesses,
                (guess, evidence) -> cycles.offer(adopted(scaled, guess), evidence),
                cancelled),
            rest,
            theta);
    if (isReference) {
      unsettled.addAll(restless);
    }
    for (Equilibrium hopf : rest.hopfPoints()) {
      cycles.leave(amplitude -> adopted(scaled, hopf.cycle(model, guesses, amplitude)));
    }
    return cycles.found();
  }

  @Override
  public boolean knowsItsEquilibria() {
    return reference.followedOver(range);
  }

  @Override
  public List<Double> unsettled() {
    return List.copyOf(unsettled);
  }

  @Override
  public boolean restsStably() {
    return unsettled.isEmpty()
        && stations().stream()
            .allMatch(at -> reference.at(at).stream().anyMatch(rest -> rest.growth() < 0));
  }

  /** The Hopf points of a realisation. */
  public List<Equilibrium> hopfPoints(double[] theta) {
    return rest(theta).hopfPoints();
  }

  /** The branches of equilibria of the reference system, cut to the range. */
  public List<List<RestPoint>> equilibria() {
    return reference.within(range);
  }

  public OdeModel model() {
    return model;
  }

  public Interval span() {
    return span;
  }

  @Override
  public List<BifurcationPoint> onsets(Workspace workspace) {
    return reference.hopfPoints().stream()
        .map(hopf -> new BifurcationPoint(BifurcationPoint.Kind.HOPF, solution(workspace, hopf)))
        .toList();
  }

  public OnsetMargins onsetMargins(double radius) {
    return new OnsetMargins(model, reference, span, radius, hintedStates(), cancelled);
  }

  /** The metric of a Hopf point's equilibrium. */
  public double metric(Workspace workspace, Equilibrium hopf) {
    Orbit still = adopted(scaled, hopf.still(guesses));
    workspace.discretisation().use(still.basis());
    workspace.discretisation().load(still.z(), still.theta());
    return workspace.metric().metric(workspace.metric().survey());
  }

  /** A Hopf point as a cycle of no amplitude. */
  public Solution solution(Workspace workspace, Equilibrium hopf) {
    Orbit still = adopted(scaled, hopf.still(guesses));
    double[] u = Arrays.copyOf(still.z(), still.basis().size() + 1);
    u[u.length - 1] = hopf.at();
    return new Solution(
        still.basis(),
        u,
        new double[u.length],
        1,
        still.theta(),
        metric(workspace, hopf),
        0,
        hopf.period(),
        0,
        hopf.multipliers(model),
        null);
  }
}
