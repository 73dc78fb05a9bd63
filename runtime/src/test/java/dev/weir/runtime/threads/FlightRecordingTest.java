package dev.weir.runtime.threads;

import static com.google.common.truth.Truth.assertThat;

import dev.weir.connectors.WeirDropNewest;
import dev.weir.soak.ChildJvm;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A long wait shows in a flight recording, and costs a program without one nothing. */
@Timeout(60)
class FlightRecordingTest {
  private static final String EVENT = "dev.weir.PortWait";

  @TempDir Path folder;

  /** A program whose thread parks at a port. */
  static final class Program {
    public static void main(String[] arguments) throws InterruptedException {
      try (var buffer = WeirDropNewest.<String>create()) {
        System.out.println("took " + buffer.out().tryTake(Duration.ofMillis(200)));
      }
    }
  }

  private List<RecordedEvent> record(Duration threshold) throws Exception {
    Path file = folder.resolve("waits.jfr");
    try (Recording recording = new Recording();
        var buffer = WeirDropNewest.<String>create()) {
      recording.enable(EVENT).withThreshold(threshold);
      recording.start();
      var taker = new FutureTask<>(buffer.out()::take);
      new Thread(taker, "taker").start();
      while (buffer.coordinator().snapshot().waiters().isEmpty()) {
        TimeUnit.MICROSECONDS.sleep(100);
      }
      buffer.in().write("item");
      assertThat(taker.get()).isEqualTo("item");
      recording.stop();
      recording.dump(file);
    }
    return RecordingFile.readAllEvents(file).stream()
        .filter(event -> event.getEventType().getName().equals(EVENT))
        .filter(event -> event.getThread().getJavaName().equals("taker"))
        .toList();
  }

  @Test
  void anEventNamesTheConnectorAndThePort() throws Exception {
    List<RecordedEvent> events = record(Duration.ZERO);
    assertThat(events).hasSize(1);
    RecordedEvent event = events.get(0);
    assertThat(event.getString("connector")).isEqualTo("DropNewest");
    assertThat(event.getString("port")).isEqualTo("out");
    assertThat(event.getString("operation")).isEqualTo("take");
    assertThat(
            event.getStackTrace().getFrames().stream()
                .map(frame -> frame.getMethod().getName())
                .toList())
        .contains("take");
  }

  @Test
  void aWaitBelowTheThresholdIsLeftOut() throws Exception {
    assertThat(record(Duration.ofHours(1))).isEmpty();
  }

  @Test
  void noEventClassIsLoadedUntilARecordingStarts() throws Exception {
    String output = run("-verbose:class");
    assertThat(output).contains(FlightRecording.class.getName() + " source");
    assertThat(output).doesNotContain("PortWait");
    assertThat(output).doesNotContain("jdk.jfr.Event");
  }

  @Test
  void theRuntimeNeedsOnlyTheBaseModule() throws Exception {
    assertThat(run("--limit-modules=java.base")).contains("took null");
  }

  private String run(String option) throws Exception {
    return ChildJvm.run(folder, List.of(option), Program.class);
  }
}
