package dev.skerry.cli;

import dev.skerry.Result;
import dev.skerry.Skerry;
import dev.skerry.Study;
import dev.skerry.io.StoredResult;
import dev.skerry.io.internal.Decimals;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "optimise",
    description = "Find the values of design.vary with the least worst case, and run that design.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry optimise examples/absorber.toml",
      "  skerry optimise examples/absorber.toml --time-limit 5m --out tuned",
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class OptimiseCommand implements Callable<Integer> {
  @Spec CommandSpec spec;
  @Mixin StudyArguments input;
  @Mixin OutputArguments output;
  @Mixin EffortArguments effort;

  @Option(
      names = "--reference-only",
      description = "Leave out the uncertainty. The default DIR is then NAME-reference-results.")
  boolean referenceOnly;

  @Override
  public Integer call() throws IOException {
    Study study = referenceOnly ? input.load().withoutUncertainty() : input.load();
    Outputs outputs =
        output.or(input.namedAfterStudy(referenceOnly ? "-reference-results" : "-results"));
    Result result =
        effort.run(
            spec.commandLine().getErr(),
            options -> input.locating(() -> Skerry.optimise(study, options)));
    // The commands that replay a stored result find the design among the overrides.
    result
        .guidance()
        .optimum()
        .orElseThrow()
        .parameters()
        .forEach((name, value) -> input.overrides.put(name, Decimals.exact(value)));
    outputs.deliver(
        new StoredResult(result, input.origin(), List.of()), spec.commandLine().getOut());
    return ExitStatus.of(result);
  }
}
