package dev.skerry;

import dev.skerry.curve.Solution;
import dev.skerry.design.Sensitivities;
import dev.skerry.expression.Parser;
import dev.skerry.model.BalanceModel;
import dev.skerry.model.ParameterSpace;
import dev.skerry.orbit.Discretisation;
import dev.skerry.orbit.Orbit;
import dev.skerry.response.Context;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The sensitivities of the solved extremes of a run to every parameter and tolerance, by name. */
final class Slopes {
  /** The second derivatives that are compiled along grow as the square of this. */
  private static final int MOST_AT_ONCE = 24;

  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*");

  /** A model in which some of the parameters can be scaled. */
  private record Group(List<String> names, Study study, Models models, Sensitivities solver) {}

  /** At a θ of the study, in the entries of the extended one. */
  private record Gradient(double[] theta, double[] entries) {}

  private final Context context;
  private final ExtendedStudy extended;
  private final Map<String, Double> references;
  private final Set<String> unused;
  private final Orbit typical;
  private final int channels;
  private final List<Group> groups = new ArrayList<>();

  Slopes(Study study, Models models, Context context, Orbit typical) {
    this.context = context;
    references = models.parameters();
    channels = channels(models);
    this.typical = typical;
    extended = new ExtendedStudy(study);
    unused = unusedParameters(study);
    add(extended.names().stream().filter(name -> !isIdle(name)).toList());
  }

  /** Whether scaling a parameter changes nothing. */
  private boolean isIdle(String name) {
    return references.getOrDefault(name, 1.0) == 0 || unused.contains(name);
  }

  /** Those that no equation, metric or other parameter names, as in a list that studies share. */
  private static Set<String> unusedParameters(Study study) {
    String equations = study.equations();
    Set<String> unused = new HashSet<>();
    if (equations != null) {
      study.parameters().keySet().stream()
          .filter(name -> name.matches("\\w+"))
          .forEach(unused::add);
      Stream.concat(
              Stream.of(equations, study.metric(), Objects.toString(study.frequency(), "")),
              study.parameters().values().stream())
          .flatMap(text -> WORD.matcher(Parser.canonical(text)).results())
          .forEach(word -> unused.remove(word.group()));
    }
    return unused;
  }

  /** Some parameters cannot change a little, such as an exponent or the order of a harmonic. */
  private void add(List<String> names) {
    Optional<Group> group = names.size() <= MOST_AT_ONCE ? compiled(names) : Optional.empty();
    group.ifPresent(groups::add);
    if (group.isEmpty() && names.size() > 1) {
      add(names.subList(0, names.size() / 2));
      add(names.subList(names.size() / 2, names.size()));
    }
  }

  private static int channels(Models models) {
    BalanceModel balance = models.balance();
    return balance == null ? 0 : balance.channels();
  }

  private Optional<Group> compiled(List<String> names) {
    try {
      Study scaling = extended.scaling(names);
      Models models = Models.compile(scaling);
      if (channels(models) != channels) {
        // A distributed load has come apart into several, so the orbit has other unknowns.
        return Optional.empty();
      }
      double[] theta = Arrays.copyOf(typical.theta(), typical.theta().length + names.size());
      Discretisation scaled =
          models.discretisation().scaledTo(new Orbit(typical.basis(), typical.z(), theta));
      boolean usable =
          Sensitivities.isRegular(scaled, typical)
              || !Sensitivities.isRegular(context.workspace().discretisation(), typical);
      return usable
          ? Optional.of(new Group(names, scaling, models, new Sensitivities(context, scaled)))
          : Optional.empty();
    } catch (InvalidStudyException fixed) {
      return Optional.empty();
    }
  }

  Sensitivity ofPeak(Solution peak) {
    return named(
        group -> group.solver().ofPeak(peak).map(gradient -> new Gradient(peak.theta(), gradient)));
  }

  Sensitivity ofRadius(Solution critical) {
    return named(
        group ->
            group
                .solver()
                .ofRadius(critical)
                .map(gradient -> new Gradient(critical.theta(), gradient)));
  }

  /** By differences; empty unless a steady motion is higher than the periodic peak. */
  Sensitivity ofMotion(Motions motions, double radius) {
    boolean higher = WorstMotion.of(motions.result(), radius).marched().isPresent();
    return named(group -> higher ? marched(group, motions, radius) : Optional.empty());
  }

  private Optional<Gradient> marched(Group group, Motions motions, double radius) {
    double[] differences = new double[group.names().size()];
    Arrays.fill(differences, Motions.DIFFERENCE);
    int own = context.parameters().size();
    return TimeModel.of(group.study(), group.models())
        .flatMap(
            model ->
                motions
                    .at(radius, model, new double[own + differences.length], differences)
                    .stream()
                    .findFirst())
        .map(motion -> new Gradient(Arrays.copyOf(motion.theta(), own), motion.gradient()));
  }

  private Sensitivity named(Function<Group, Optional<Gradient>> derivative) {
    Map<String, Double> found = new HashMap<>();
    Map<String, Double> tolerances = Map.of();
    for (Group group : groups) {
      Gradient gradient = derivative.apply(group).orElse(null);
      if (gradient != null) {
        found.putAll(named(group.names(), gradient.entries(), gradient.theta().length));
        ParameterSpace own = context.parameters();
        tolerances =
            named(
                own.uncertainNames(),
                Sensitivities.inTolerances(own, gradient.theta(), gradient.entries()),
                0);
      }
    }
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (String name : extended.names()) {
      if (found.containsKey(name) || (isIdle(name) && !found.isEmpty())) {
        parameters.put(name, found.getOrDefault(name, 0.0));
      }
    }
    return Sensitivity.of(parameters, tolerances);
  }

  /** Leaves out those that are not finite. */
  static Map<String, Double> named(List<String> names, double[] values, int first) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      if (Double.isFinite(values[first + i])) {
        named.put(names.get(i), values[first + i] + 0.0);
      }
    }
    return named;
  }
}
