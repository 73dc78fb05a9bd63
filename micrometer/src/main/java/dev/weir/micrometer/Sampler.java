package dev.weir.micrometer;

import dev.weir.Coordinator;
import dev.weir.Snapshot;
import io.micrometer.core.instrument.Clock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Lets all the meters of a scrape share one snapshot. A registry does not say when a scrape begins,
 * so a new snapshot is taken when the last is old, or when a meter asks that has seen it already.
 * Only numbers are kept, as a snapshot's threads and failure could keep the connector alive.
 */
final class Sampler {
  /** The nanoseconds after which a snapshot is old. */
  private static final long SPAN = 100_000_000;

  /** The most snapshots in one span, should a registry read each meter twice. */
  private static final int MOST_IN_A_SPAN = 16;

  private final Clock clock;
  private final List<ToDoubleFunction<Snapshot>> measures = new ArrayList<>();
  private final BitSet seen = new BitSet();
  private double[] values = {};
  private long spanStart;
  private int takenInSpan;

  Sampler(Clock clock) {
    this.clock = clock;
  }

  /** Returns a meter's function. */
  synchronized ToDoubleFunction<Coordinator> add(ToDoubleFunction<Snapshot> measure) {
    int meter = measures.size();
    measures.add(measure);
    return coordinator -> read(coordinator, meter);
  }

  private synchronized double read(Coordinator coordinator, int meter) {
    boolean old = takenInSpan == 0 || clock.monotonicTime() - spanStart >= SPAN;
    if (old || meter >= values.length || (seen.get(meter) && takenInSpan < MOST_IN_A_SPAN)) {
      Snapshot snapshot = coordinator.snapshot();
      values = measures.stream().mapToDouble(measure -> measure.applyAsDouble(snapshot)).toArray();
      seen.clear();
      if (old) {
        spanStart = clock.monotonicTime();
        takenInSpan = 0;
      }
      takenInSpan++;
    }
    seen.set(meter);
    return values[meter];
  }
}
