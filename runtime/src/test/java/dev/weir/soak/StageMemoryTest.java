package dev.weir.soak;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A stage holds no more than its capacity says, and nothing for an item that has left. Each case
 * runs in a JVM of its own, whose heap nothing else uses.
 */
@Timeout(120)
class StageMemoryTest {
  @ParameterizedTest
  @ValueSource(strings = {"slowOrdered", "slowUnordered", "slowKeyed", "busyKey", "endless"})
  void theHeapDoesNotGrowWithTheItems(String name, @TempDir Path folder) throws Exception {
    ChildJvm.run(
        folder,
        List.of("-Xmx24m", "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError"),
        Heaps.class,
        name);
  }
}
