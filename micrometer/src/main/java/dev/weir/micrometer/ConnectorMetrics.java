package dev.weir.micrometer;

import static java.util.Objects.requireNonNull;

import dev.weir.Coordinator;
import dev.weir.Snapshot;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tag;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Meters for one running connector: items through each port, each buffer's fill, losses by channel,
 * and what each stage's threads do.
 *
 * <pre>{@code
 * new ConnectorMetrics(ingest.coordinator()).bindTo(registry);
 * }</pre>
 *
 * <p>The connector does nothing for its meters until a registry reads them, and neither they nor
 * this object keep it alive.
 */
public final class ConnectorMetrics implements MeterBinder, AutoCloseable {
  private static final String OTHER_LOSSES = "(other)";

  private final WeakReference<Coordinator> coordinator;
  private final Tags tags;
  private final List<Runnable> removals = new ArrayList<>();

  /**
   * Prepares meters that are tagged with the connector's name.
   *
   * @param coordinator the connector's
   */
  public ConnectorMetrics(Coordinator coordinator) {
    this(coordinator, Tags.empty());
  }

  /**
   * Prepares meters with more tags, which two connectors of one name need in order to be told
   * apart.
   *
   * @param coordinator the connector's
   * @param tags for every meter; one called {@code connector} replaces the connector's name
   */
  public ConnectorMetrics(Coordinator coordinator, Iterable<Tag> tags) {
    this.coordinator = new WeakReference<>(requireNonNull(coordinator, "coordinator"));
    this.tags = Tags.of(requireNonNull(tags, "tags"));
  }

  /**
   * Registers the meters. If the registry has meters with the same names and tags, it keeps those.
   *
   * @param registry where they go
   */
  @Override
  public synchronized void bindTo(MeterRegistry registry) {
    Coordinator source = coordinator.get();
    if (source != null) {
      new Binding(registry, source).register();
    }
  }

  /** Removes the meters from every registry. The connector goes on. */
  @Override
  public synchronized void close() {
    removals.forEach(Runnable::run);
    removals.clear();
  }

  /** Registers the meters in one registry. No meter's function may refer to it. */
  private final class Binding {
    private final MeterRegistry registry;
    private final Coordinator source;
    private final Snapshot first;
    private final Sampler sampler;
    private final Tags common;

    /** Meters that are another's, and so not for this object to remove. */
    private final Set<Meter> foreign;

    Binding(MeterRegistry registry, Coordinator source) {
      this.registry = registry;
      this.source = source;
      first = source.snapshot();
      sampler = new Sampler(registry.config().clock());
      common = Tags.of("connector", first.connector()).and(tags);
      foreign = new HashSet<>(registry.getMeters());
    }

    void register() {
      IntStream.range(0, first.ports().size()).forEach(this::addPort);
      IntStream.range(0, first.buffers().size()).forEach(this::addBuffer);
      IntStream.range(0, first.stages().size()).forEach(this::addStage);
      List<String> channels = List.copyOf(first.lossesByChannel().keySet());
      for (String channel : channels) {
        addLosses(channel, now -> lost(now, channel));
      }
      addLosses(
          OTHER_LOSSES,
          now -> now.losses() - channels.stream().mapToLong(channel -> lost(now, channel)).sum());
    }

    private static long lost(Snapshot snapshot, String channel) {
      return snapshot.lossesByChannel().getOrDefault(channel, 0L);
    }

    private void addPort(int i) {
      Tags port = common.and("port", first.ports().get(i).name());
      counter(
          "weir.port.items",
          "Items that have passed the port",
          port,
          now -> now.ports().get(i).items());
      gauge(
          "weir.port.waiting",
          "Parked threads and pending futures at the port",
          port,
          now -> now.ports().get(i).threads() + now.ports().get(i).futures());
    }

    private void addBuffer(int i) {
      Tags buffer = common.and("buffer", first.buffers().get(i).name());
      gauge("weir.buffer.size", "Items in the buffer", buffer, now -> now.buffers().get(i).size());
      if (!first.buffers().get(i).isUnbounded()) {
        gauge(
            "weir.buffer.capacity",
            "Items that the buffer can hold",
            buffer,
            now -> now.buffers().get(i).capacity());
      }
    }

    private void addStage(int i) {
      Tags stage = common.and("stage", first.stages().get(i).name());
      addThreads(stage.and("state", "busy"), now -> now.stages().get(i).busy());
      addThreads(stage.and("state", "blocked"), now -> now.stages().get(i).blocked());
      addThreads(stage.and("state", "idle"), now -> now.stages().get(i).idle());
    }

    private void addThreads(Tags own, ToDoubleFunction<Snapshot> measure) {
      gauge("weir.stage.threads", "The stage's threads in this state", own, measure);
    }

    private void addLosses(String channel, ToDoubleFunction<Snapshot> measure) {
      counter(
          "weir.losses",
          "Items that the channel has lost",
          common.and("channel", channel),
          measure);
    }

    private void counter(
        String name, String description, Tags own, ToDoubleFunction<Snapshot> measure) {
      added(
          registry,
          FunctionCounter.builder(name, source, sampler.add(measure))
              .description(description)
              .tags(own)
              .register(registry));
    }

    private void gauge(
        String name, String description, Tags own, ToDoubleFunction<Snapshot> measure) {
      added(
          registry,
          Gauge.builder(name, source, sampler.add(measure))
              .description(description)
              .tags(own)
              .register(registry));
    }

    private void added(MeterRegistry owner, Meter meter) {
      if (!foreign.contains(meter)) {
        removals.add(() -> owner.remove(meter));
      }
    }
  }
}
