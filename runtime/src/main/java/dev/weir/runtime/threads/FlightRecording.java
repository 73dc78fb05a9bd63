package dev.weir.runtime.threads;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/**
 * Tells the flight recorder about waits. Until a recording has started it loads no event class, and
 * it works without the module {@code jdk.jfr}. It has no static initializer, which a thread that is
 * short of stack could leave broken for all.
 */
public final class FlightRecording {
  /** Whether the JVM has the module, once that is known. Threads that race write the same. */
  private static @Nullable Boolean available;

  private FlightRecording() {}

  /** Starts to time a wait; returns null unless a recording wants it. */
  public static @Nullable Object beginWait() {
    Boolean known = available;
    if (known == null) {
      known = ModuleLayer.boot().findModule("jdk.jfr").isPresent();
      available = known;
    }
    return known && FlightRecorder.isInitialized() ? PortWait.start() : null;
  }

  /** Records a wait that {@link #beginWait} has timed, if it was long enough. */
  public static void endWait(Object event, String connector, String port, boolean writes) {
    ((PortWait) event).finish(connector, port, writes ? "write" : "take");
  }
}
