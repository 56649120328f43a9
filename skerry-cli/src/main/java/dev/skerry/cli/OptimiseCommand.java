package dev.skerry.cli;

import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import picocli.CommandLine.Command;

@Command(
    name = "optimise",
    description = "Find the values of design.vary with the least worst case, and run that design.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry optimise examples/absorber.toml",
      "  skerry optimise examples/absorber.toml --time-limit 5m --out tuned",
    })
final class OptimiseCommand extends WholeStudyCommand {
  @Override
  Result compute(Study study, RunOptions options) {
    return Skerry.optimise(study, options);
  }
}
