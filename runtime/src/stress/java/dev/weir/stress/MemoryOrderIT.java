package dev.weir.stress;

import static com.google.common.truth.Truth.assertWithMessage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.openjdk.jcstress.Main;

/**
 * Runs jcstress on {@link Publication}, {@link Handshakes} and {@link Futures}. Its report goes to
 * target.
 */
class MemoryOrderIT {
  private static final String OPTIONS =
      System.getProperty("weir.jcstress", "-iters 1 -time 500 -f 1 -fsm 0 -sc false -af NONE");

  @Test
  void noForbiddenOutcomeOccurs() throws Exception {
    assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "races need two cores");
    Path folder = Files.createDirectories(Path.of("target", "jcstress"));
    Path log = folder.resolve("output.txt");
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("-v", "-jvmArgs", "-Dweir.internal.pauses=2"));
    command.addAll(List.of(OPTIONS.split(" ", -1)));
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      int status = process.waitFor();
      String output = Files.readString(log);
      String results = output.substring(Math.max(0, output.indexOf("RUN RESULTS")));
      assertWithMessage("%s", results).that(status).isEqualTo(0);
      for (Class<?> group : List.of(Publication.class, Handshakes.class, Futures.class)) {
        for (Class<?> test : group.getClasses()) {
          assertWithMessage("passed").that(results).contains("[OK] " + test.getCanonicalName());
        }
      }
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
    }
  }
}
