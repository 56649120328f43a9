package dev.skerry.benchmark;

import dev.skerry.Study;
import dev.skerry.benchmark.harness.Scratch;
import dev.skerry.io.StudyFile;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/**
 * One case of the campaign: a chain of one to three masses, drawn from a seed and a number.
 * Nonlinear terms are sized against the linear force at resonance, so that each of them matters.
 */
final class RandomSystem {
  static final double LEAST_DAMPING = 0.002;
  static final double MOST_DAMPING = 0.05;

  /** The kinds of nonlinear term. */
  enum Term {
    HARDENING,
    SOFTENING,
    QUADRATIC,
    DAMPING
  }

  /** The first cases are plain; the later ones take the other kinds in turn. */
  enum Kind {
    PLAIN,
    BOX,
    HARMONIC_BALANCE,
    KINKED,
    SELF_EXCITED
  }

  static final int PLAIN_CASES = 200;

  private final Kind kind;
  private final Random random;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private final Set<Term> terms = EnumSet.noneOf(Term.class);
  private final double[] masses;
  private final double[] stiffnesses;
  private final LinearChain chain;
  private final double[] dampers;
  private final String text;

  /** The number of masses and the leading term cycle with the number, so any twelve have all. */
  RandomSystem(long seed, int number) {
    random = new Random(new SplittableRandom(seed * 1_000_003 + number).nextLong());
    kind = number < PLAIN_CASES ? Kind.PLAIN : Kind.values()[1 + number / 3 % 4];
    int n = 1 + number % 3;
    masses = new double[n];
    Arrays.setAll(masses, i -> define("m" + (i + 1), i == 0 ? 1 : spread(0.05, 2)));
    stiffnesses = new double[n > 1 && random.nextBoolean() ? n + 1 : n];
    Arrays.setAll(
        stiffnesses, i -> define("k" + (i + 1), masses[Math.min(i, n - 1)] * spread(0.5, 2)));
    chain = new LinearChain(masses, stiffnesses);
    dampers = drawDampers();
    define("F", spread(0.1, 3) / chain.resonantStretch(0, dampers));
    String equations = drawEquations(Term.values()[number % Term.values().length]);
    text = write("Campaign case " + number + " of seed " + seed, equations);
  }

  /** The study file. */
  String text() {
    return text;
  }

  /** The study, read from its file, so that a case that is written out is the same case. */
  Study study() throws IOException {
    try (Scratch scratch = new Scratch()) {
      return StudyFile.read(Files.writeString(scratch.file("case.toml"), text)).study();
    }
  }

  Kind kind() {
    return kind;
  }

  int masses() {
    return masses.length;
  }

  Set<Term> terms() {
    return Collections.unmodifiableSet(terms);
  }

  DoubleSummaryStatistics dampingRatios() {
    return Arrays.stream(chain.dampingRatios(dampers)).summaryStatistics();
  }

  private double[] drawDampers() {
    double[] drawn = new double[stiffnesses.length];
    DoubleSummaryStatistics ratios;
    do {
      double typical = spread(LEAST_DAMPING, MOST_DAMPING);
      for (int i = 0; i < drawn.length; i++) {
        double critical = 2 * Math.sqrt(stiffnesses[i] * masses[Math.min(i, masses.length - 1)]);
        drawn[i] = define("c" + (i + 1), critical * typical * (i == 0 ? 1 : spread(0.3, 3)));
      }
      ratios = Arrays.stream(chain.dampingRatios(drawn)).summaryStatistics();
    } while (ratios.getMin() < LEAST_DAMPING || ratios.getMax() > MOST_DAMPING);
    return drawn;
  }

  private String drawEquations(Term leading) {
    StringBuilder lines = new StringBuilder();
    int leadingLink = random.nextInt(stiffnesses.length);
    for (int link = 0; link < stiffnesses.length; link++) {
      Set<Term> own = link == leadingLink ? EnumSet.of(leading) : EnumSet.noneOf(Term.class);
      if (random.nextDouble() < 0.6) {
        Term extra = Term.values()[random.nextInt(Term.values().length)];
        boolean cubic = extra == Term.HARDENING || extra == Term.SOFTENING;
        if (!(cubic && (own.contains(Term.HARDENING) || own.contains(Term.SOFTENING)))) {
          own.add(extra);
        }
      }
      terms.addAll(own);
      StringBuilder force = new StringBuilder("link# = c#*V + k#*X");
      for (Term term : own) {
        force.append(drawTerm(term, link));
      }
      if (kind == Kind.KINKED && link == leadingLink) {
        define("gap", spread(0.3, 0.8) * resonantSize(link));
        force.append(term("s", link, stiffnesses[link] * spread(0.3, 5), "max(0, X - gap)"));
      }
      lines.append(
          force
              .toString()
              .replace("#", Integer.toString(link + 1))
              .replace("X", stretch(link, ""))
              .replace("V", stretch(link, "'")));
      lines.append('\n');
    }
    for (int i = 1; i <= masses.length; i++) {
      lines.append("m" + i + "*q" + i + "'' + link" + i);
      lines.append(i < stiffnesses.length ? " - link" + (i + 1) : "");
      lines.append(i == 1 ? " = " + drive() + "\n" : " = 0\n");
    }
    return lines.toString();
  }

  /** A force, or a negative damping that saturates at about the amplitude of the resonance. */
  private String drive() {
    return kind == Kind.SELF_EXCITED
        ? "c1*(w - (q1*F/"
            + digits(parameters.getOrDefault("F", 0.0) * resonantSize(0))
            + ")^2*8)*q1'"
        : "F*cos(w*t)";
  }

  private double resonantSize(int link) {
    return parameters.getOrDefault("F", 0.0) * chain.resonantStretch(link, dampers);
  }

  /** A force in the stretch X of link # and its rate V. */
  private String drawTerm(Term term, int link) {
    double size = resonantSize(link);
    double cubic = stiffnesses[link] / (size * size);
    return switch (term) {
      case HARDENING -> term("a", link, cubic * spread(0.05, 5), "X^3");
      case SOFTENING -> term("a", link, -cubic * spread(0.02, 0.4), "X^3");
      case QUADRATIC ->
          term(
              "b", link, (random.nextBoolean() ? 1 : -1) * cubic * size * spread(0.05, 0.6), "X^2");
      case DAMPING ->
          term(
              "g",
              link,
              dampers[link] / (size * size) * spread(0.2, 5),
              random.nextBoolean() ? "X^2*V" : "V^3");
    };
  }

  private String term(String letter, int link, double coefficient, String shape) {
    define(letter + (link + 1), coefficient);
    return " + " + letter + "#*" + shape;
  }

  private String stretch(int link, String prime) {
    if (link == 0) {
      return "q1" + prime;
    }
    String near = link < masses.length ? "q" + (link + 1) + prime + " - " : "-";
    return "(" + near + "q" + link + prime + ")";
  }

  private String write(String title, String equations) {
    List<String> names = new ArrayList<>(parameters.keySet());
    Collections.shuffle(names, random);
    Set<String> uncertain =
        Set.copyOf(names.subList(0, Math.min(names.size(), 2 + random.nextInt(5))));
    DoubleSummaryStatistics natural = Arrays.stream(chain.frequencies()).summaryStatistics();
    return String.format(
        Locale.ROOT,
        """
        title = "%s"

        [model]
        equations = \"""
        %s\"""
        %s

        [parameters]
        %s

        [sweep]
        parameter = "w"
        range = [%s, %s]

        [metric]
        expression = "q%d"

        [uncertainty]
        parameters = [%s]
        radius = %.3f%s
        """,
        title,
        equations,
        kind == Kind.SELF_EXCITED
            ? ""
            : "frequency = \"w\""
                + (kind == Kind.HARMONIC_BALANCE ? "\nmethod = \"harmonic-balance\"" : ""),
        parameters.entrySet().stream()
            .map(entry -> entry.getKey() + " = " + digits(entry.getValue()))
            .collect(Collectors.joining("\n")),
        kind == Kind.SELF_EXCITED ? "0" : digits(0.55 * natural.getMin()),
        kind == Kind.SELF_EXCITED
            ? "5"
            : digits((terms.contains(Term.HARDENING) ? 1.9 : 1.4) * natural.getMax()),
        1 + random.nextInt(masses.length),
        parameters.keySet().stream()
            .filter(uncertain::contains)
            .map(name -> '"' + name + '"')
            .collect(Collectors.joining(", ")),
        (kind == Kind.BOX ? 0.5 : 1) * (0.02 + 0.13 * random.nextDouble()),
        kind == Kind.BOX ? "\nshape = \"box\"" : "");
  }

  private double define(String name, double value) {
    double rounded = Double.parseDouble(digits(value));
    parameters.put(name, rounded);
    return rounded;
  }

  /** Uniform in the logarithm. */
  private double spread(double low, double high) {
    return low * StrictMath.pow(high / low, random.nextDouble());
  }

  private static String digits(double value) {
    return new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
