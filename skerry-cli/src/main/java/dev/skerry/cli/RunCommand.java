package dev.skerry.cli;

import dev.skerry.Result;
import dev.skerry.RunOptions;
import dev.skerry.Skerry;
import dev.skerry.Study;
import picocli.CommandLine.Command;

@Command(
    name = "run",
    description = "Compute a study: the response, its margins, isolas and critical radii.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry run examples/isola.toml",
      "  skerry run examples/isola.toml --set F1=0.19 --out lighter",
      "  skerry run examples/duffing.toml --threads 1 --time-limit 5m",
    })
final class RunCommand extends WholeStudyCommand {
  @Override
  Result compute(Study study, RunOptions options) {
    return Skerry.run(study, options);
  }
}
