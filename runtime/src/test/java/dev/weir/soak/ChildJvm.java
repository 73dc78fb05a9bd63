package dev.weir.soak;

import static com.google.common.truth.Truth.assertWithMessage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs a class of the tests in a JVM of its own. The test's timeout bounds the wait. */
public final class ChildJvm {
  private ChildJvm() {}

  /** Checks that the program succeeds, and returns what it has printed. */
  public static String run(Path folder, List<String> options, Class<?> main, String... arguments)
      throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName()));
    command.addAll(List.of(arguments));
    Path output = folder.resolve("output");
    Process child =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      int status = child.waitFor();
      String text = Files.readString(output);
      assertWithMessage("%s", text).that(status).isEqualTo(0);
      return text;
    } finally {
      child.destroyForcibly();
    }
  }
}
