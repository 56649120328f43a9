package dev.skerry.cli;

import dev.skerry.Check;
import dev.skerry.InvalidStudyException;
import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Sampling;
import dev.skerry.Study;
import dev.skerry.cli.arguments.EffortArguments;
import dev.skerry.cli.arguments.OutputArguments;
import dev.skerry.cli.arguments.Outputs;
import dev.skerry.cli.arguments.StudyArguments;
import dev.skerry.cli.grid.StudySource;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.StoredResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParentCommand;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Compute a study, and test its answer against sampled realisations.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry verify examples/duffing.toml --samples 1000 --seed 7",
      "  skerry verify examples/isola.toml --samples 400 --grid",
      "%nThe exit status is 3 if a realisation has an orbit outside the envelope or a steady"
          + " motion beyond the answer, or was not followed.",
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class VerifyCommand implements Callable<Integer> {
  private static final int MOST_SAMPLES = 1_000_000;

  @Spec CommandSpec spec;
  @ParentCommand Main main;
  @Mixin StudyArguments input;
  @Mixin OutputArguments output;
  @Mixin EffortArguments effort;

  @Option(
      names = "--samples",
      paramLabel = "N",
      converter = EffortArguments.Count.class,
      description = "Follow N realisations at each radius. Default: ${DEFAULT-VALUE}.")
  int samples = 100;

  @Option(
      names = "--seed",
      paramLabel = "SEED",
      description = "The same seed gives the same realisations. Default: 1.")
  @Nullable Long seed;

  @Option(names = "--grid", description = "Spread the realisations evenly, not at random.")
  boolean grid;

  @Override
  public Integer call() throws IOException {
    if (samples > MOST_SAMPLES) {
      throw new ParameterException(
          spec.commandLine(),
          "--samples can be at most " + MOST_SAMPLES + "; for more, run again with another --seed");
    }
    if (grid && seed != null) {
      throw new ParameterException(spec.commandLine(), "--grid is not random and takes no --seed");
    }
    StudySource source = input.loadSource();
    Outputs outputs = output.or(input.namedAfterStudy("-results"));
    StoredResult stored =
        effort.run(
            spec.commandLine().getErr(), options -> input.locating(() -> verify(source, options)));
    outputs.deliver(stored, spec.commandLine().getOut());
    return ExitStatus.of(stored.result());
  }

  private StoredResult verify(StudySource source, RunOptions options) {
    Study study = source.study();
    if (study.uncertain().isEmpty()) {
      throw new InvalidStudyException(
          "uncertainty", "this table is missing, so there is no envelope to verify");
    }
    Sampling sampling =
        grid ? Sampling.grid(samples) : Sampling.random(samples, seed == null ? 1 : seed);
    List<Result> results = new ArrayList<>();
    List<Check> checks = main.workers.verify(source, sampling, options, results::add);
    return StoredResult.verified(results.get(0), input.origin(), checks, samples);
  }
}
