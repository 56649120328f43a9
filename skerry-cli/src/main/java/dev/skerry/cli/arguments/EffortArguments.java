package dev.skerry.cli.arguments;

import dev.skerry.RunOptions;
import dev.skerry.cli.terminal.Caller;
import dev.skerry.cli.terminal.Interrupt;
import dev.skerry.cli.terminal.ProgressBar;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import picocli.CommandLine.TypeConversionException;

/** How many threads and how much time a command may use. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
public final class EffortArguments {
  @Spec(Spec.Target.MIXEE)
  CommandSpec command;

  @Option(
      names = "--threads",
      paramLabel = "N",
      converter = Count.class,
      description = "Use at most N threads. Default: one for each core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Time.class,
      description =
          "Stop after this long (90, 90s, 5m, 2h) and write a partial result, as Ctrl-C does.")
  @Nullable Duration timeLimit;

  /** Does some work with a progress bar, and with Ctrl-C as a request to stop early. */
  public <T> T run(PrintWriter err, Function<RunOptions, T> work) {
    Caller caller = Caller.of(command);
    try (ProgressBar bar = caller.progressBar(err);
        Interrupt interrupt =
            new Interrupt(() -> bar.say("Stopping. Ctrl-C again quits at once."))) {
      RunOptions options =
          RunOptions.defaults()
              .withThreads(threads)
              .withProgress(bar)
              .withCancellation(() -> interrupt.happened() || caller.wantsStop());
      return work.apply(timeLimit == null ? options : options.withTimeLimit(timeLimit));
    }
  }

  /** A whole number from 1. */
  public static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < 1) {
        throw new TypeConversionException(
            "\"" + text + "\" is not a whole number from 1 to 999999999");
      }
      return Integer.valueOf(text);
    }
  }

  /** Seconds, or a number with a unit. */
  public static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      Matcher time =
          Pattern.compile("(\\d{1,9}(?:\\.\\d*)?|\\.\\d+) ?(ms|s|m|min|h|)").matcher(text);
      if (!time.matches()) {
        throw new TypeConversionException(
            "\"" + text + "\" is not a time such as 90, 90s, 5m or 2h");
      }
      double seconds =
          switch (time.group(2)) {
            case "ms" -> 1e-3;
            case "m", "min" -> 60;
            case "h" -> 3600;
            default -> 1;
          };
      // Capped at a century, so that a deadline in nanoseconds cannot overflow.
      return Duration.ofNanos(
          (long) (1e9 * Math.min(Double.parseDouble(time.group(1)) * seconds, 3e9)));
    }
  }
}
