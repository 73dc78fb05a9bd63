package dev.weir.contract;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;

/** The number of carriers is fixed for a JVM, so this starts one of its own. */
@EnabledForJreRange(min = JRE.JAVA_21)
class VirtualThreadsTest {
  private static final int THREADS = 10_000;

  @Test
  @Timeout(120)
  void tenThousandOnOneCarrierFinishAndLetOthersRun() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Djdk.virtualThreadScheduler.parallelism=1",
                "-Djdk.virtualThreadScheduler.maxPoolSize=1",
                "-cp",
                System.getProperty("java.class.path"),
                VirtualThreadsTest.class.getName())
            .redirectErrorStream(true)
            .start();
    try {
      process.waitFor();
      assertThat(new String(process.getInputStream().readAllBytes(), UTF_8).lines().toList())
          .isEqualTo(Arrays.stream(Link.values()).map(form -> form + " " + THREADS).toList());
    } finally {
      process.destroyForcibly();
    }
  }

  public static void main(String[] arguments) throws Exception {
    // By reflection, as the tests are compiled for Java 17.
    var executor =
        (ExecutorService) Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    for (Link form : Link.values()) {
      try (Link.Open<Integer> link = form.open()) {
        List<Future<Integer>> takers =
            Stream.generate(() -> executor.submit(link.out()::take)).limit(THREADS).toList();
        executor.submit(() -> "a bystander gets the carrier while they all wait").get();
        for (int i = 0; i < THREADS; i++) {
          List<Integer> item = List.of(i);
          var unused = executor.submit(() -> link.in().writeAll(item));
        }
        Set<Integer> taken = new HashSet<>();
        for (Future<Integer> taker : takers) {
          taken.add(taker.get());
        }
        System.out.println(form + " " + taken.size());
      }
    }
  }
}
