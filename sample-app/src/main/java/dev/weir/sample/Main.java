package dev.weir.sample;

import dev.weir.sample.gzip.GzipCommand;
import dev.weir.sample.links.LinksCommand;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command line of the sample programs. */
@Command(
    name = "weir-sample",
    description = "Programs built on Weir.",
    synopsisSubcommandLabel = "COMMAND",
    subcommands = {
      GzipCommand.class,
      LinksCommand.class,
      Tour.class,
      Philosophers.class,
      Feed.class
    })
public final class Main {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Main() {}

  /**
   * Runs a command. The exit status is 0 on success, 1 on failure and 2 for bad arguments.
   *
   * @param args the command and its arguments
   */
  public static void main(String[] args) {
    System.exit(commandLine().execute(args));
  }

  static CommandLine commandLine() {
    return new CommandLine(new Main())
        // An argument that starts with @ is a file's name, not a file of more arguments.
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (!(e instanceof IOException)) {
                throw e;
              }
              command.getErr().println(command.getCommandName() + ": " + e.getMessage());
              return 1;
            });
  }

  static void requireInRange(CommandSpec spec, String name, int value, int min, int max) {
    if (value < min || value > max) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), name + " is " + value + ", but must be in " + min + ".." + max);
    }
  }
}
