package dev.weir.differential;

import dev.weir.Coordinator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A running connector of a class that was loaded just now. */
record Instance(
    AutoCloseable connector, Coordinator coordinator, Map<String, AutoCloseable> ports) {

  static Instance of(Class<?> type, List<String> names, Consumer<Object> onLoss)
      throws ReflectiveOperationException {
    Object builder = type.getMethod("builder").invoke(null);
    if (onLoss != null) {
      builder.getClass().getMethod("onLoss", Consumer.class).invoke(builder, onLoss);
    }
    Object connector = builder.getClass().getMethod("build").invoke(builder);
    Map<String, AutoCloseable> ports = new HashMap<>();
    for (String name : names) {
      ports.put(name, (AutoCloseable) type.getMethod(name).invoke(connector));
    }
    Coordinator coordinator = (Coordinator) type.getMethod("coordinator").invoke(connector);
    return new Instance((AutoCloseable) connector, coordinator, ports);
  }
}
