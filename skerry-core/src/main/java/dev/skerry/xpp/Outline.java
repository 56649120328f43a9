package dev.skerry.xpp;

import dev.skerry.xpp.Definition.Function;
import dev.skerry.xpp.Definition.Network;
import dev.skerry.xpp.Definition.Parameter;
import dev.skerry.xpp.Definition.Quantity;
import dev.skerry.xpp.Definition.State;
import dev.skerry.xpp.Entry.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a first study of a file can be guessed from. */
public final class Outline {
  private final Set<Entry> needed;
  private final List<Entry> frequencies = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();

  Outline(OdeFile file) {
    Translator translator = new Translator(file, new Names(file, List.of()), Map.of());
    needed = closure(file.all(State.class).stream().map(translator::entry).toList());
    List<String> numbers = new ArrayList<>();
    List<Formula> factors = new ArrayList<>();
    for (Definition definition : file.everything()) {
      if (definition instanceof Network || !needed.contains(translator.entry(definition))) {
        continue;
      }
      if (definition instanceof Parameter parameter) {
        (parameter.number() ? numbers : parameters).add(parameter.name().spelling());
      } else if (definition instanceof State state) {
        Harmonics.collect(state.rate(), false, factors);
      } else if (definition instanceof Quantity quantity) {
        Harmonics.collect(quantity.formula(), false, factors);
      } else if (definition instanceof Function function
          && function.arguments().stream().allMatch(argument -> argument.key().equals("t"))) {
        Harmonics.collect(function.body(), false, factors);
      }
    }
    if (parameters.isEmpty()) {
      parameters.addAll(numbers);
    }
    Place place = needed.iterator().next().place;
    for (Formula factor : factors) {
      Entry entry =
          new Entry(
              Kind.SHORTHAND,
              "",
              List.of(),
              place,
              self -> translator.write(factor, self, Map.of()));
      if (closure(List.of(entry)).stream()
          .noneMatch(used -> used.kind == Kind.FREE || used.kind == Kind.STATE)) {
        frequencies.add(entry);
      }
    }
    // Of w and 2*w, the fundamental is the shorter.
    frequencies.sort(Comparator.comparingInt(entry -> entry.text().length()));
  }

  /** The parameters that the equations depend on, or else the "numbers", in the file's order. */
  public List<String> parameters() {
    return List.copyOf(parameters);
  }

  /** Whether the differential equations name the time. */
  public boolean dependsOnTime() {
    return needed.stream().anyMatch(entry -> entry.kind == Kind.FREE && entry.name.equals("t"));
  }

  /** The angular frequency of a sine or cosine of the time, if there is one. */
  public Optional<String> frequency() {
    return frequencies.stream().findFirst().map(Entry::text);
  }

  /** The first parameter that the frequency depends on. */
  public Optional<String> frequencyParameter() {
    return closure(frequencies.stream().limit(1).toList()).stream()
        .map(entry -> entry.name)
        .filter(parameters::contains)
        .findFirst();
  }

  private static Set<Entry> closure(List<Entry> roots) {
    return Entry.closure(roots, entry -> true);
  }
}
