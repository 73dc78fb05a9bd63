package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.WritePort;
import java.time.Duration;

/** A write port. */
final class WritePortGate<T> extends PortGate implements WritePort<T> {
  long pad0, pad1, pad2, pad3, pad4, pad5, pad6, pad7;

  WritePortGate(String name, Region region, int index) {
    super(name, region, index);
  }

  @Override
  public void write(T item) throws InterruptedException {
    transfer(checked(item));
  }

  @Override
  public boolean tryWrite(T item) {
    return transferNow(checked(item)) != null;
  }

  @Override
  public boolean tryWrite(T item, Duration timeout) throws InterruptedException {
    return transfer(checked(item), timeout) != null;
  }

  private Object checked(T item) {
    return requireNonNull(item, "an item must not be null");
  }

  @Override
  public Object item() {
    return requireNonNull(first().item);
  }

  @Override
  public void consume() {
    remove(first(), Operation.DONE);
  }

  @Override
  String awaited() {
    return "a write at " + name;
  }
}
