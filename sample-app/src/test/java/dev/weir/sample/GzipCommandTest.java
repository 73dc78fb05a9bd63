package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
@EnabledOnOs(OS.LINUX)
class GzipCommandTest {
  @TempDir Path folder;
  private Path in;
  private Path out;

  @BeforeEach
  void writeInput() throws IOException {
    byte[] bytes = new byte[1_000_000];
    new Random(1).nextBytes(bytes);
    in = Files.write(folder.resolve("in"), bytes);
    out = folder.resolve("out.gz");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }

  /** Runs a shell script whose arguments are a gzip command line, for a JVM with 64 MB of heap. */
  private static Process launch(String script, Object... args) throws IOException {
    List<String> command = new ArrayList<>(List.of("sh", "-c", script, "sh"));
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx64m", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Main.class.getName(), "gzip"));
    Stream.of(args).map(Object::toString).forEach(command::add);
    ProcessBuilder builder = new ProcessBuilder(command);
    // The JVM announces these on its standard error.
    builder
        .environment()
        .keySet()
        .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
    builder.environment().put("LC_ALL", "C");
    return builder.start();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1_000_000})
  void plainGzipGivesBackTheInput(int length) throws Exception {
    byte[] bytes = Arrays.copyOf(Files.readAllBytes(in), length);
    Files.write(in, bytes);
    List<String> lines = Run.of("gzip", in, out, "--threads", 3, "--verify").lines();
    assertThat(lines).hasSize(1);
    assertThat(lines.get(0))
        .containsMatch("ratio [\\d.]+, [\\d.]+ MB/s on 3 threads, round trip verified");
    assertThat(Run.of(new ProcessBuilder("gzip", "-d", out.toString()).start()).lines()).isEmpty();
    assertThat(Files.readAllBytes(folder.resolve("out"))).isEqualTo(bytes);
  }

  @Test
  void compressesFarMoreThanTheHeapHoldsOnManyThreads() throws Exception {
    long length = 256L << 20;
    Process process =
        launch("head -c " + length + " /dev/zero | \"$@\"", "/dev/stdin", out, "--threads", 500);
    assertThat(Run.of(process).lines()).hasSize(1);
    try (InputStream unpacked = new GZIPInputStream(Files.newInputStream(out))) {
      assertThat(unpacked.transferTo(OutputStream.nullOutputStream())).isEqualTo(length);
    }
  }

  @Test
  void aNewOutputIsAsPrivateAsTheInput() throws Exception {
    Files.setPosixFilePermissions(in, PosixFilePermissions.fromString("rw-r-----"));
    assertThat(Run.of("gzip", in, out).lines()).hasSize(1);
    assertThat(Files.getPosixFilePermissions(out)).isEqualTo(Files.getPosixFilePermissions(in));
  }

  @Test
  void replacesTheFileBehindALink() throws Exception {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.createSymbolicLink(out, real);
    assertThat(Run.of("gzip", in, out).lines()).hasSize(1);
    assertThat(Files.isSymbolicLink(out)).isTrue();
    assertThat(Files.size(real)).isGreaterThan(Files.size(in));
  }

  @Test
  void refusesWhatItCannotReadOrWrite() throws Exception {
    Path missing = folder.resolve("missing/file");
    Run.of("gzip", missing, out)
        .assertFailedWith("gzip: cannot read " + missing + ": No such file or directory");
    Run.of("gzip", in, missing)
        .assertFailedWith("gzip: cannot write " + missing + ": No such file or directory");
    Run.of("gzip", folder, out)
        .assertFailedWith("gzip: cannot read " + folder + ": Is a directory");
    Run.of("gzip", in, folder)
        .assertFailedWith("gzip: cannot write " + folder + ": Is a directory");
    assertThat(files()).containsExactly(in);
  }

  @Test
  void refusesToOverwriteItsInputUnderAnyName() throws Exception {
    byte[] before = Files.readAllBytes(in);
    for (Path same : List.of(in, Files.createLink(out, in))) {
      Run.of("gzip", in, same)
          .assertFailedWith("gzip: cannot write " + same + ": It is the input file");
    }
    assertThat(Files.readAllBytes(in)).isEqualTo(before);
  }

  @Test
  void refusesZeroThreads() {
    Run run = Run.of("gzip", in, out, "--threads", 0);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).startsWith("--threads is 0, but must be at least 1");
  }

  @Test
  void runningOutOfRoomLeavesTheOldOutput() throws Exception {
    Files.writeString(out, "old");
    Run.of(launch("ulimit -f 400; exec \"$@\"", in, out))
        .assertFailedWith("gzip: cannot write " + out + ": File too large");
    assertThat(files()).containsExactly(in, out);
    assertThat(Files.readString(out)).isEqualTo("old");
  }

  @Test
  void aSignalLeavesTheOldOutput() throws Exception {
    Files.writeString(out, "old");
    Process process = launch("exec \"$@\"", "/dev/stdin", out);
    // This is more than a pipe holds, so the run is under way when the write returns.
    Files.copy(in, process.getOutputStream());
    assertThat(files()).hasSize(3);
    process.toHandle().destroy();
    Run.of(process).assertFailedWith("gzip: interrupted");
    assertThat(files()).containsExactly(in, out);
    assertThat(Files.readString(out)).isEqualTo("old");
  }
}
