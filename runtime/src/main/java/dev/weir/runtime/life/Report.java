package dev.weir.runtime.life;

import dev.weir.Snapshot;
import dev.weir.runtime.step.Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A snapshot's data and its text. Users see only the interface, so that it can grow. */
record Report(
    String connector,
    List<Waiter> waiters,
    List<Buffer> buffers,
    List<Snapshot.Region> regions,
    long losses,
    List<String> endedPorts,
    @Nullable Throwable failure)
    implements Snapshot {

  @Override
  public long steps() {
    return regions.stream().mapToLong(Snapshot.Region::steps).sum();
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder(connector);
    text.append(": ").append(steps()).append(steps() == 1 ? " step, " : " steps, ");
    text.append(losses).append(losses == 1 ? " loss" : " losses");
    if (failure != null) {
      text.append("\n  failed with ").append(failure);
    }
    if (!endedPorts.isEmpty()) {
      text.append("\n  ended: ").append(String.join(", ", endedPorts));
    }
    for (Waiter waiter : waiters) {
      String name = waiter.thread().getName();
      text.append("\n  thread \"").append(name.isEmpty() ? waiter.thread().toString() : name);
      text.append("\" waits at ").append(waiter.port()).append(" for ").append(waiter.waitsFor());
    }
    for (Buffer buffer : buffers) {
      text.append("\n  fifo ").append(buffer.name()).append(" holds ").append(buffer.size());
      text.append(" of ").append(buffer.capacity());
    }
    return text.toString();
  }
}
