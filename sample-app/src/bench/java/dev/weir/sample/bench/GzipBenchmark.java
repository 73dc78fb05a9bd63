package dev.weir.sample.bench;

import dev.weir.sample.gzip.ParallelGzip;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.annotations.Warmup;

/** The gzip sample against the JDK's, on the first 32 MB of the JDK's own module image. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 3, time = 2)
@Fork(4)
public class GzipBenchmark {
  private byte[] input;

  @Setup
  public void read() throws IOException {
    try (InputStream in =
        Files.newInputStream(Path.of(System.getProperty("java.home"), "lib", "modules"))) {
      input = in.readNBytes(32 << 20);
    }
  }

  @Benchmark
  public Object weir() throws IOException, InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    return ParallelGzip.compress(
        new ByteArrayInputStream(input), OutputStream.nullOutputStream(), cores);
  }

  @Benchmark
  public void gzipOutputStream() throws IOException {
    try (OutputStream out = new GZIPOutputStream(OutputStream.nullOutputStream(), 1 << 17)) {
      new ByteArrayInputStream(input).transferTo(out);
    }
  }

  /** Every core compresses the whole input by itself, which shows what the machine can give. */
  @Benchmark
  @Threads(Threads.MAX)
  public void limit() throws IOException {
    gzipOutputStream();
  }
}
