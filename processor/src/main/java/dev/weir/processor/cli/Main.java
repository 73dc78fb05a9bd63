package dev.weir.processor.cli;

import dev.weir.processor.algebra.lts.Aldebaran;
import dev.weir.processor.algebra.lts.Bisimulation;
import dev.weir.processor.algebra.lts.Distinction;
import dev.weir.processor.algebra.lts.Lts;
import dev.weir.processor.algebra.split.Regions;
import dev.weir.processor.algebra.split.Splitter;
import dev.weir.processor.algebra.term.Printer;
import dev.weir.processor.algebra.term.Specification;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;

/** The commands {@code lts}, {@code regions}, {@code split} and {@code compare}. */
@Command(
    name = "weir-processor",
    description = "Explores, splits and compares processes in the data-free part of mCRL2.",
    synopsisSubcommandLabel = "COMMAND",
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done; for compare, the two are equivalent",
      "1:the two are not equivalent",
      "2:bad input or usage, or a limit was exceeded",
      "3:an internal error"
    })
public final class Main {
  private static final int DIFFERENT = 1;
  private static final int BAD_INPUT = 2;
  private static final int INTERNAL_ERROR = 3;
  private static final String ANY_FILE = "A .mcrl2 or .aut file.";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private final PrintWriter out;

  private Main(PrintWriter out) {
    this.out = out;
  }

  /**
   * Runs one command, and exits with its code.
   *
   * @param args the command and its arguments
   */
  public static void main(String[] args) {
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    int code;
    try {
      code =
          new CommandLine(new Main(out))
              .setOut(out)
              .setErr(err)
              .setExpandAtFiles(false)
              .setExecutionExceptionHandler((e, command, parsed) -> report(e, err))
              .execute(args);
    } catch (OutOfMemoryError e) {
      code = report(e, err);
    }
    if (out.checkError()) {
      err.println("error: cannot write the output");
      code = BAD_INPUT;
    }
    err.flush();
    return code;
  }

  private static int report(Throwable failure, PrintWriter err) {
    if (failure instanceof BadInputException) {
      err.println(failure.getMessage());
      return BAD_INPUT;
    } else if (failure instanceof OutOfMemoryError
        || failure.getCause() instanceof OutOfMemoryError) {
      err.println("error: out of memory; give Java a larger heap, as in java -Xmx2g -jar ...");
      return BAD_INPUT;
    }
    failure.printStackTrace(err);
    return INTERNAL_ERROR;
  }

  /** Unlike one on {@code System.out}, this writer learns of a full disk or a closed pipe. */
  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }

  @Command(name = "lts", description = "Print the transition system, in the Aldebaran format.")
  void lts(
      @Parameters(paramLabel = "SPEC", description = ANY_FILE) Path file,
      @Option(names = "--reduce", description = "Minimise it by strong bisimulation.")
          boolean reduce) {
    Lts lts = InputFile.read(file).lts();
    Aldebaran.print(reduce ? Bisimulation.reduce(lts) : lts, out::print);
  }

  @Command(name = "regions", description = "Print the synchronous regions, one a line.")
  void regions(@Parameters(paramLabel = "SPEC", description = ANY_FILE) Path file) {
    InputFile input = InputFile.read(file);
    List<Set<String>> regions =
        input.isAldebaran()
            ? Regions.synchronous(input.lts())
            : input.withSpecification(Regions::synchronous);
    regions.forEach(region -> out.print(String.join(" ", region) + "\n"));
  }

  @Command(name = "split", description = "Print an equivalent specification that is split in two.")
  void split(
      @Parameters(paramLabel = "SPEC", description = "A .mcrl2 file.") Path file,
      @Option(
              names = "--along",
              required = true,
              split = ",",
              paramLabel = "ACTION",
              description = "The actions of the isolation; the coisolation has the others.")
          List<String> along) {
    Set<String> actions =
        along.stream().map(String::strip).filter(a -> !a.isEmpty()).collect(Collectors.toSet());
    if (actions.isEmpty()) {
      throw new BadInputException(file, "--along names no action; give at least one");
    }
    Specification split =
        InputFile.read(file).withSpecification(spec -> Splitter.split(spec, actions));
    out.print(Printer.print(split));
  }

  @Command(name = "compare", description = "Tell whether two processes are bisimilar, or why not.")
  int compare(
      @Parameters(index = "0", paramLabel = "A", description = ANY_FILE) Path left,
      @Parameters(index = "1", paramLabel = "B", description = ANY_FILE) Path right,
      @Option(names = "--branching", description = "Use branching, not strong, bisimilarity.")
          boolean branching) {
    Optional<Distinction> distinction =
        Bisimulation.distinguish(
            InputFile.read(left).lts(), InputFile.read(right).lts(), branching);
    String relation = branching ? "branching bisimilar\n" : "strongly bisimilar\n";
    if (distinction.isEmpty()) {
      out.print(relation);
      return CommandLine.ExitCode.OK;
    }
    out.print("not " + relation + explain(distinction.get(), left, right) + "\n");
    return DIFFERENT;
  }

  private static String explain(Distinction distinction, Path left, Path right) {
    if (distinction instanceof Distinction.Trace trace) {
      return "this trace is possible in %s, but not in %s:\n%s"
          .formatted(trace.inLeft() ? left : right, trace.inLeft() ? right : left, trace.text());
    } else if (distinction instanceof Distinction.Formula formula) {
      return "this formula holds for %s, but not for %s:\n%s"
          .formatted(left, right, formula.text());
    }
    return "no trace or formula of a useful size was found to show it";
  }
}
