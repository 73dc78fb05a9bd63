package dev.weir.contract;

import static com.google.common.truth.Truth.assertWithMessage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a program that needs limits of its own, or could harm the JVM of the other tests. */
final class OwnJvm {
  private OwnJvm() {}

  /** Returns what the program printed, once it has ended well. */
  static String run(Class<?> main, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Path log = Files.createTempFile("weir", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("JAVA_TOOL_OPTIONS|(JDK)?_JAVA_OPTIONS"));
    Process process = builder.start();
    try {
      int status = process.waitFor();
      String output = Files.readString(log);
      assertWithMessage("exit status after\n%s", output).that(status).isEqualTo(0);
      return output;
    } finally {
      process.destroyForcibly();
      Files.delete(log);
    }
  }
}
