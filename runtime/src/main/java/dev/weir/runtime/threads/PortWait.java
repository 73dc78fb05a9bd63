package dev.weir.runtime.threads;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/** The flight recorder's event for a long wait. Its name and fields are documented for users. */
@Name("dev.weir.PortWait")
@Label("Port Wait")
@Description("A thread was parked at a port of a connector")
@Category("Weir")
@Threshold("20 ms")
final class PortWait extends Event {
  /** Answers whether the event is enabled, so that a wait allocates nothing between recordings. */
  private static final PortWait PROBE = new PortWait();

  @Label("Connector")
  String connector = "";

  @Label("Port")
  String port = "";

  @Label("Operation")
  String operation = "";

  static @Nullable PortWait start() {
    if (!PROBE.isEnabled()) {
      return null;
    }
    PortWait event = new PortWait();
    event.begin();
    return event;
  }

  void finish(String connector, String port, String operation) {
    this.connector = connector;
    this.port = port;
    this.operation = operation;
    commit();
  }
}
