package dev.weir.micrometer;

import static com.google.common.truth.Truth.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.weir.Coordinator;
import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.LossySync;
import dev.weir.annotations.Stage;
import dev.weir.connectors.WeirBufferedMerger;
import dev.weir.connectors.WeirDropOldest;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MockClock;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.simple.SimpleConfig;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A connector's meters, in a real registry. */
@Timeout(60)
class ConnectorMetricsTest {
  @Connector
  @Fifo(from = "in", to = "queued", capacity = 8, name = "work")
  @Fifo(from = "in", to = "log", capacity = Fifo.UNBOUNDED)
  @LossySync(from = "in", to = "tap")
  interface Line {
    WritePort<Integer> in();

    TakePort<Integer> tap();

    TakePort<Integer> log();

    TakePort<Integer> out();

    @Stage(from = "queued", to = "out", threads = 3, capacity = 4)
    Integer map(int item) throws InterruptedException;
  }

  private final MockClock clock = new MockClock();
  private final MeterRegistry registry = new SimpleMeterRegistry(SimpleConfig.DEFAULT, clock);

  private static double value(Meter meter) {
    return meter.measure().iterator().next().getValue();
  }

  private double value(String name, String... tags) {
    return value(registry.get(name).tags(tags).meter());
  }

  /** Reads every meter, a second after the last time, and names each by its tags' values. */
  private Map<String, Integer> scrape() {
    clock.addSeconds(1);
    Map<String, Integer> values = new TreeMap<>();
    for (Meter meter : registry.getMeters()) {
      StringBuilder name = new StringBuilder(meter.getId().getName());
      meter.getId().getTags().stream()
          .filter(tag -> !tag.getKey().equals("connector"))
          .forEach(tag -> name.append(' ').append(tag.getValue()));
      values.put(name.toString(), (int) value(meter));
    }
    return values;
  }

  private Map<String, Integer> scrapeUntil(String meter, int value) throws InterruptedException {
    for (Map<String, Integer> values = scrape(); ; values = scrape()) {
      if (values.get(meter) == value) {
        return values;
      }
      TimeUnit.MICROSECONDS.sleep(100);
    }
  }

  @Test
  void showsPortsBuffersLossesAndStages() throws Exception {
    CountDownLatch slow = new CountDownLatch(1);
    try (var line =
        WeirConnectorMetricsTest_Line.builder()
            .map(
                item -> {
                  if (item == 0) {
                    slow.await();
                  }
                  return item;
                })
            .build()) {
      new ConnectorMetrics(line.coordinator()).bindTo(registry);
      scrapeUntil("weir.stage.threads map idle", 3);
      line.in().writeAll(List.of(0, 1, 2, 3, 4, 5, 6));
      line.log().take();
      assertThrows(UnsupportedOperationException.class, () -> line.log().drainTo(List.of(), 1));
      CompletableFuture<Integer> first = line.out().takeAsync();
      scrapeUntil("weir.buffer.size work", 3);
      assertThat(
              scrapeUntil("weir.stage.threads map blocked", 2).entrySet().stream()
                  .map(Object::toString)
                  .toList())
          .containsExactly(
              "weir.buffer.capacity map=4",
              "weir.buffer.capacity work=8",
              "weir.buffer.size in->log=5",
              "weir.buffer.size map=4",
              "weir.buffer.size work=3",
              "weir.losses (other)=1",
              "weir.losses in->tap=7",
              "weir.port.items in=7",
              "weir.port.items log=2",
              "weir.port.items out=0",
              "weir.port.items tap=0",
              "weir.port.waiting in=0",
              "weir.port.waiting log=0",
              "weir.port.waiting out=1",
              "weir.port.waiting tap=0",
              "weir.stage.threads map blocked=2",
              "weir.stage.threads map busy=1",
              "weir.stage.threads map idle=0");
      slow.countDown();
      assertThat(first.join()).isEqualTo(0);
      assertThat(value("weir.port.items", "connector", "Line", "port", "out")).isEqualTo(1);
    }
  }

  @Test
  void aScrapeTakesOneSnapshotHoweverWideTheConnector() {
    try (var merger = WeirBufferedMerger.<String>builder().n(300).build()) {
      AtomicInteger snapshots = new AtomicInteger();
      Coordinator counting =
          (Coordinator)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {Coordinator.class},
                  (proxy, method, arguments) -> {
                    snapshots.incrementAndGet();
                    return method.invoke(merger.coordinator(), arguments);
                  });
      new ConnectorMetrics(counting).bindTo(registry);
      snapshots.set(0);
      assertThat(scrape().size()).isGreaterThan(1_200);
      assertThat(snapshots.getAndSet(0)).isEqualTo(1);
      registry.getMeters().forEach(ConnectorMetricsTest::value);
      assertThat(snapshots.getAndSet(0)).isEqualTo(1);
      registry.getMeters().forEach(meter -> assertThat(value(meter)).isEqualTo(value(meter)));
      assertThat(snapshots.get()).isAtMost(16);
      // Meters hold it weakly, so this use also keeps it until here.
      assertThat(counting.snapshot().steps()).isEqualTo(0);
    }
  }

  @Test
  void neitherTheMetersNorTheirBinderKeepAConnectorAlive() throws Exception {
    try (ConnectorMetrics metrics = meterAndClose()) {
      while (!Double.isNaN(value("weir.buffer.size", "buffer", "buffer"))) {
        System.gc();
      }
      assertThat(value("weir.port.items", "port", "in")).isEqualTo(1);
      MeterRegistry later = new SimpleMeterRegistry();
      metrics.bindTo(later);
      assertThat(later.getMeters()).isEmpty();
    }
  }

  private ConnectorMetrics meterAndClose() throws InterruptedException {
    try (var buffer = WeirDropOldest.<String>create()) {
      ConnectorMetrics metrics = new ConnectorMetrics(buffer.coordinator());
      metrics.bindTo(registry);
      buffer.in().write("item");
      System.gc();
      assertThat(scrape()).containsEntry("weir.buffer.size buffer", 1);
      return metrics;
    }
  }

  @Test
  void tagsTellConnectorsApartAndClosingRemovesOnlyOnesOwnMeters() throws Exception {
    try (var left = WeirDropOldest.<String>create();
        var right = WeirDropOldest.<String>create()) {
      ConnectorMetrics ofLeft =
          new ConnectorMetrics(left.coordinator(), Tags.of("connector", "left"));
      ConnectorMetrics ofRight =
          new ConnectorMetrics(right.coordinator(), Tags.of("connector", "right"));
      ConnectorMetrics again =
          new ConnectorMetrics(left.coordinator(), Tags.of("connector", "right"));
      List.of(ofLeft, ofRight, again).forEach(metrics -> metrics.bindTo(registry));
      right.in().write("item");
      assertThat(value("weir.port.items", "connector", "left", "port", "in")).isEqualTo(0);
      ofLeft.close();
      again.close();
      assertThat(value("weir.port.items", "connector", "right", "port", "in")).isEqualTo(1);
      ofRight.close();
      assertThat(registry.getMeters()).isEmpty();
    }
  }
}
