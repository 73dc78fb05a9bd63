package dev.weir.differential;

import dev.weir.Coordinator;
import dev.weir.ManualClock;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;

/**
 * A running connector of a class that was loaded just now.
 *
 * @param threads those that it has made for its stages
 */
record Instance(
    AutoCloseable connector,
    Coordinator coordinator,
    Map<String, AutoCloseable> ports,
    ManualClock clock,
    Collection<Thread> threads) {

  /** All times are multiples of this, which is far longer than a test: real time plays no part. */
  static final Duration TICK = Duration.ofHours(1);

  static Instance of(Class<?> type, Circuit circuit, Consumer<Object> onLoss)
      throws ReflectiveOperationException {
    Object builder = type.getMethod("builder").invoke(null);
    if (onLoss != null) {
      builder.getClass().getMethod("onLoss", Consumer.class).invoke(builder, onLoss);
    }
    ManualClock clock = new ManualClock();
    if (circuit.isTimed()) {
      builder.getClass().getMethod("clock", ManualClock.class).invoke(builder, clock);
    }
    Collection<Thread> threads = new ConcurrentLinkedQueue<>();
    if (circuit.has(Channel.Kind.STAGE)) {
      ThreadFactory factory =
          body -> {
            Thread thread = new Thread(body);
            thread.setDaemon(true);
            threads.add(thread);
            return thread;
          };
      builder.getClass().getMethod("threadFactory", ThreadFactory.class).invoke(builder, factory);
    }
    Object connector = builder.getClass().getMethod("build").invoke(builder);
    Map<String, AutoCloseable> ports = new HashMap<>();
    for (String name : circuit.ports()) {
      ports.put(name, (AutoCloseable) type.getMethod(name).invoke(connector));
    }
    Coordinator coordinator = (Coordinator) type.getMethod("coordinator").invoke(connector);
    return new Instance((AutoCloseable) connector, coordinator, ports, clock, threads);
  }
}
