package dev.weir.runtime.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The items that a region has lost and has yet to report, as code that calls the loss handler. */
final class Losses implements Code {
  final List<Object> items = new ArrayList<>();
  private final Consumer<Object> handler;

  Losses(Consumer<Object> handler) {
    this.handler = handler;
  }

  @Override
  public @Nullable Object invoke(Object[] unused) {
    items.forEach(handler);
    return null;
  }
}
