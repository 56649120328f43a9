package dev.skerry.cli;

import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Study;
import dev.skerry.cli.arguments.EffortArguments;
import dev.skerry.cli.arguments.OutputArguments;
import dev.skerry.cli.arguments.Outputs;
import dev.skerry.cli.arguments.StudyArguments;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** A command that computes a whole study, and stores its result. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
abstract class WholeStudyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StudyArguments input;
  @Mixin OutputArguments output;
  @Mixin EffortArguments effort;

  @Option(
      names = "--reference-only",
      description = "Leave out the uncertainty. The default DIR is then NAME-reference-results.")
  boolean referenceOnly;

  abstract Result compute(Study study, RunOptions options);

  @Override
  public Integer call() throws IOException {
    CommandLine command = spec.commandLine();
    Study study = referenceOnly ? input.load().withoutUncertainty() : input.load();
    Outputs outputs =
        output.or(input.namedAfterStudy(referenceOnly ? "-reference-results" : "-results"));
    Result result =
        effort.run(command.getErr(), options -> input.locating(() -> compute(study, options)));
    // The commands that replay a stored result find an optimised design among the overrides.
    result
        .guidance()
        .optimum()
        .ifPresent(
            optimum ->
                optimum
                    .parameters()
                    .forEach((name, value) -> input.overrides.put(name, Decimals.exact(value))));
    outputs.deliver(new StoredResult(result, input.origin(), List.of()), command.getOut());
    return ExitStatus.of(result);
  }
}
