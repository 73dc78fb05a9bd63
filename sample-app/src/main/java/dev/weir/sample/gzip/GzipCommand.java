package dev.weir.sample.gzip;

import static java.util.Objects.requireNonNull;

import dev.weir.sample.terminal.StatusLine;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code gzip} command. */
@Command(name = "gzip", description = "Compresses a file on several threads.")
public final class GzipCommand implements Callable<Integer> {
  /** What a shell reports for a program that Ctrl-C ended. */
  private static final int INTERRUPTED = 130;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "The file to compress.")
  private @Nullable Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The file to write. One that exists is replaced only on success.")
  private @Nullable Path out;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many compressors to run (default: the cores). Fewer are used in a small heap.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--verify", description = "Decompress the output and compare it with IN.")
  private boolean verify;

  private volatile boolean interrupted;

  /** Creates the command. */
  public GzipCommand() {}

  @Override
  public Integer call() throws IOException, InterruptedException {
    return run(requireNonNull(spec).commandLine(), requireNonNull(in), requireNonNull(out));
  }

  private int run(CommandLine command, Path in, Path out) throws IOException, InterruptedException {
    if (threads < 1) {
      throw new CommandLine.ParameterException(
          command, "--threads is " + threads + ", but must be at least 1");
    }
    OutputFile output = new OutputFile(out);
    // A device may be the standard output, where text would spoil the stream.
    PrintWriter report = output.isDirect() ? command.getErr() : command.getOut();
    Progress progress = new Progress(StatusLine.ifOnTerminal(report), in.toFile().length());
    Thread hook = new Thread(() -> abandon(output, progress, command.getErr()));
    Runtime.getRuntime().addShutdownHook(hook);
    String summary;
    try (output;
        progress) {
      summary = compress(in, out, output, progress);
    } catch (IOException e) {
      if (interrupted) {
        return INTERRUPTED;
      }
      throw e;
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException e) {
        // The hook is running.
      }
    }
    report.println(summary);
    return 0;
  }

  private String compress(Path in, Path out, OutputFile output, Progress progress)
      throws IOException, InterruptedException {
    long start = System.nanoTime();
    ParallelGzip.Totals totals;
    try (InputFile input = new InputFile(in, bytes -> progress.show("compressing", bytes))) {
      if (Files.exists(out) && Files.isSameFile(in, out)) {
        throw new FileException("write", out, "It is the input file");
      }
      output.open(in);
      if (verify && (output.isDirect() || !Files.isRegularFile(in))) {
        throw new FileException("verify", out, "IN and OUT must be regular files");
      }
      totals = ParallelGzip.compress(input, output, threads);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (verify) {
      verify(in, out, output, progress);
    }
    output.commit();
    int used = ParallelGzip.usableThreads(threads);
    return String.format(
        Locale.ROOT,
        "%s: %,d -> %,d bytes, ratio %.2f, %.1f MB/s on %d %s%s",
        out,
        totals.plainBytes(),
        totals.packedBytes(),
        (double) totals.plainBytes() / totals.packedBytes(),
        totals.plainBytes() / 1e6 / seconds,
        used,
        used == 1 ? "thread" : "threads",
        verify ? ", round trip verified" : "");
  }

  private static void verify(Path in, Path out, OutputFile output, Progress progress)
      throws FileException {
    boolean same;
    try (InputStream expected = Files.newInputStream(in);
        InputStream packed = output.reread();
        InputStream actual = new GZIPInputStream(packed, Block.SIZE)) {
      byte[] bytes;
      long compared = 0;
      do {
        bytes = expected.readNBytes(Block.SIZE);
        same = Arrays.equals(bytes, actual.readNBytes(Block.SIZE));
        compared += bytes.length;
        progress.show("verifying", compared);
      } while (same && bytes.length > 0);
    } catch (IOException e) {
      throw new FileException("verify", out, e);
    }
    if (!same) {
      throw new FileException("verify", out, "Its content differs from " + in);
    }
  }

  private void abandon(OutputFile output, Progress progress, PrintWriter err) {
    interrupted = true;
    progress.close();
    try {
      output.close();
      err.println("gzip: interrupted");
    } catch (IOException e) {
      err.println("gzip: interrupted, and cannot clean up: " + e.getMessage());
    }
  }
}
