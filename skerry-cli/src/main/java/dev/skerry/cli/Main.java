package dev.skerry.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.skerry.InvalidStudyException;
import dev.skerry.cli.grid.LocalWorkers;
import dev.skerry.cli.grid.Workers;
import dev.skerry.cli.terminal.Caller;
import dev.skerry.cli.terminal.ExitStatus;
import dev.skerry.cli.terminal.Faults;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The {@code skerry} command. */
@Command(
    name = "skerry",
    description =
        "Response curves of nonlinear oscillators, their worst-case margins under parameter"
            + " tolerances, and their isolas.",
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND",
    commandListHeading = "%nCommands:%n",
    footerHeading = "%nExamples:%n",
    footer = {
      "  skerry init duffing.toml",
      "  skerry run duffing.toml",
      "  skerry run examples/isola.toml --set F1=0.19 --out lighter",
      "  skerry verify examples/duffing.toml --samples 1000",
    },
    exitCodeListHeading = "%nExit status:%n",
    exitCodeList = {
      "0:complete",
      "1:an internal error, or the results could not be written",
      "2:bad input",
      "3:partial: what was computed is written, and the reason is given",
      "4:an orbit, a steady motion or an escape breaks the limit on the metric",
    })
public final class Main implements Caller.Root {
  private static final List<Class<?>> COMMANDS =
      List.of(
          InitCommand.class,
          RunCommand.class,
          VerifyCommand.class,
          OptimiseCommand.class,
          MapCommand.class,
          GridCommand.class,
          SimulateCommand.class,
          PlotCommand.class,
          ReportCommand.class,
          CompletionCommand.class);

  /** For the Python package. Neither the help nor the completion knows them. */
  private static final List<Class<?>> INTERNAL = List.of(ServeCommand.class, ReadCommand.class);

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  final Workers workers;
  private final Caller caller;

  private Main(Workers workers, Caller caller) {
    this.workers = workers;
    this.caller = caller;
  }

  @Override
  public Caller caller() {
    return caller;
  }

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.exit(execute(new LocalWorkers(), arguments));
  }

  /** Runs a command on the standard streams, with grids and samples on the given workers. */
  public static int execute(Workers workers, String... arguments) {
    Locale.setDefault(Locale.ROOT);
    return execute(
        workers,
        new PrintWriter(System.out, true, UTF_8),
        new PrintWriter(System.err, true, UTF_8),
        arguments);
  }

  /** Runs a command, and returns its exit status. */
  static int execute(PrintWriter out, PrintWriter err, String... arguments) {
    return execute(new LocalWorkers(), out, err, arguments);
  }

  static int execute(Workers workers, PrintWriter out, PrintWriter err, String... arguments) {
    return execute(workers, Caller.SHELL, out, err, arguments);
  }

  static int execute(
      Workers workers, Caller caller, PrintWriter out, PrintWriter err, String... arguments) {
    if (arguments.length > 0 && arguments[0].equals("help")) {
      arguments =
          Stream.concat(Stream.of(arguments).skip(1), Stream.of("--help")).toArray(String[]::new);
    }
    CommandLine command = new CommandLine(new Main(workers, caller));
    commandsFor(arguments).forEach(command::addSubcommand);
    command
        .setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((fault, typed) -> Faults.reportUsage(fault, err))
        .setExecutionExceptionHandler(
            (fault, source, parsed) -> {
              if (fault instanceof InvalidStudyException invalid) {
                caller.refused(invalid);
              }
              return Faults.report(fault, err);
            });
    try {
      if (arguments.length == 0) {
        command.usage(err);
        return ExitStatus.BAD_INPUT;
      }
      return command.execute(arguments);
    } catch (VirtualMachineError | LinkageError | AssertionError fault) {
      return Faults.report(fault, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Describing a command to picocli takes time, so one that is named stands alone. */
  private static List<Class<?>> commandsFor(String... arguments) {
    for (Class<?> type : Stream.concat(COMMANDS.stream(), INTERNAL.stream()).toList()) {
      if (arguments.length > 0
          && type != CompletionCommand.class
          && type.getAnnotation(Command.class).name().equals(arguments[0])) {
        return List.of(type);
      }
    }
    return COMMANDS;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"skerry " + (version == null ? "(not packaged)" : version)};
    }
  }
}
