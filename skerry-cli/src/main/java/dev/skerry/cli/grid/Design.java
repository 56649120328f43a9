package dev.skerry.cli.grid;

import dev.skerry.InvalidStudyException;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One choice of the design parameters.
 *
 * @param labels text from the table of designs that is carried along, such as a name
 */
public record Design(List<String> names, List<Double> values, List<String> labels)
    implements Serializable {
  /** Computes the study for this design. A failure is an outcome too. */
  public Outcome run(Study study, RunOptions options) {
    long start = System.nanoTime();
    try {
      Result result = Skerry.run(applyTo(study), options);
      if (result.study().sweep().isEmpty()) {
        throw new InvalidStudyException(
            "sweep", "backbones alone have no worst case to judge a design by");
      }
      return Outcome.of(result, (System.nanoTime() - start) / 1e9);
    } catch (InvalidStudyException fault) {
      return Outcome.failed(String.valueOf(fault.getMessage()));
    } catch (OutOfMemoryError fault) {
      return Outcome.failed("the memory ran out; allow more, or compute fewer designs at a time");
    } catch (RuntimeException | StackOverflowError | AssertionError fault) {
      return Outcome.failed("internal error: " + fault);
    }
  }

  Study applyTo(Study study) {
    Study.Builder changed = study.toBuilder();
    for (int i = 0; i < names.size(); i++) {
      changed.parameter(names.get(i), values.get(i));
    }
    return changed.build();
  }

  double value(String name) {
    return values.get(names.indexOf(name));
  }

  /** The values with every digit, whatever the order of the parameters. */
  String identity() {
    return IntStream.range(0, names.size())
        .mapToObj(i -> names.get(i) + "=" + Double.toHexString(values.get(i)))
        .sorted()
        .collect(Collectors.joining(","));
  }
}
