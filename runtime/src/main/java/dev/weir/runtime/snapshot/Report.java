package dev.weir.runtime.snapshot;

import dev.weir.Snapshot;
import dev.weir.planner.table.Table;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A snapshot's data. Users see only the interface, so that it can grow. */
record Report(
    Table table,
    Waits waits,
    List<Snapshot.Port> ports,
    List<Snapshot.Buffer> buffers,
    List<Snapshot.Stage> stages,
    Snapshot.@Nullable Stage bottleneck,
    List<Snapshot.Region> regions,
    long steps,
    Map<String, Long> lossesByChannel,
    List<String> endedPorts,
    @Nullable Throwable failure)
    implements Snapshot {

  @Override
  public String connector() {
    return table.connector();
  }

  @Override
  public List<Waiter> waiters() {
    return waits.waiters();
  }

  @Override
  public long losses() {
    return lossesByChannel.values().stream().mapToLong(Long::longValue).sum();
  }

  @Override
  public String toMermaid() {
    return Picture.of(this);
  }

  @Override
  public String toString() {
    return Text.of(this);
  }

  /** Snapshots of a connector that has not changed are equal. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Report report && contents().equals(report.contents());
  }

  @Override
  public int hashCode() {
    return contents().hashCode();
  }

  private List<@Nullable Object> contents() {
    return Arrays.asList(
        connector(),
        waiters(),
        ports,
        buffers,
        stages,
        bottleneck,
        regions,
        steps,
        lossesByChannel,
        endedPorts,
        failure);
  }
}
