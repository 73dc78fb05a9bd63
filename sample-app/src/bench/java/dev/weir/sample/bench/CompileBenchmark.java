package dev.weir.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole javac process, on the connectors that {@code LargeConnectorsTest} runs. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = CompileBenchmark.RUNS)
@Fork(1)
public class CompileBenchmark {
  static final int RUNS = 3;
  private static final Path SOURCES = Path.of("src/test/java/dev/weir/sample/large");

  /** JMH adds these up over the runs. */
  @State(Scope.Thread)
  @AuxCounters(AuxCounters.Type.EVENTS)
  public static class Sizes {
    public long generatedKilobytes;
    public long peakMegabytes;
  }

  @Param({
    "OneChannel",
    "FifoChain",
    "WideAlternator",
    "WideBarrier",
    "WideRouter",
    "WideBroadcast",
    "WideHub"
  })
  public String connector;

  /** How many times the declared size to compile. */
  @Param({"1", "10"})
  public int scale;

  /** Whether the connector has ten true claims to prove. */
  @Param({"false", "true"})
  public boolean claims;

  private Path source;
  private Path output;

  @Setup
  public void writeSource() throws IOException {
    output = Files.createTempDirectory(Path.of("target"), "compile");
    source = output.resolve(connector + ".java");
    String text =
        Pattern.compile("\"n = (\\d+)\"")
            .matcher(Files.readString(SOURCES.resolve(source.getFileName())))
            .replaceFirst(size -> "\"n = " + Integer.parseInt(size.group(1)) * scale + "\"");
    if (claims) {
      text =
          text.replaceFirst("import ", "import dev.weir.annotations.Invariant;\nimport ")
              .replace("@Connector", WideClaims.of(connector) + "@Connector");
    }
    Files.writeString(source, text);
  }

  @Benchmark
  public void javac(Sizes sizes) throws IOException, InterruptedException {
    String classPath = System.getProperty("java.class.path");
    Process javac =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-J-Xmx512m",
                "-Werror", // A claim that is not proved is a warning.
                "-cp",
                classPath,
                "-processor",
                "dev.weir.processor.WeirProcessor",
                "-d",
                output.toString(),
                source.toString())
            .inheritIO()
            .start();
    while (!javac.waitFor(20, TimeUnit.MILLISECONDS)) {
      sizes.peakMegabytes = Math.max(sizes.peakMegabytes, peakMegabytes(javac));
    }
    if (javac.exitValue() != 0) {
      throw new IllegalStateException("javac failed on " + source);
    }
    Path generated = output.resolve("dev/weir/sample/large/Weir" + connector + ".java");
    sizes.generatedKilobytes = Files.size(generated) / 1024;
  }

  private static long peakMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException e) {
      return 0; // The process has just ended, or this is not Linux.
    }
  }
}
