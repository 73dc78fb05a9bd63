package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.PortClosedException;
import dev.weir.WritePort;
import dev.weir.runtime.threads.Deadlines;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A write port. */
public final class WritePortGate<T> extends PortGate implements WritePort<T> {

  public WritePortGate(String name, Region region, int index) {
    super(name, region, index);
  }

  @Override
  public void write(T item) throws InterruptedException {
    transfer(checked(item), Deadlines.NEVER);
  }

  @Override
  public boolean tryWrite(T item) {
    return transferNow(checked(item)) != null;
  }

  @Override
  public boolean tryWrite(T item, Duration timeout) throws InterruptedException {
    return transfer(checked(item), Deadlines.nanos(timeout)) != null;
  }

  @Override
  public CompletableFuture<Void> writeAsync(T item) {
    return transferAsync(checked(item));
  }

  @Override
  public int writeAll(List<? extends T> items) throws InterruptedException {
    DirectRegion quick = direct;
    if (quick == null) {
      return WritePort.super.writeAll(items);
    }
    Object[] batch = items.toArray();
    for (Object item : batch) {
      checked(item);
    }
    enter();
    int written = 0;
    try {
      while (written < batch.length) {
        int count =
            Thread.currentThread().isInterrupted()
                ? 0
                : quick.transfer(batch, written, null, batch.length - written);
        if (count == 0) {
          transfer(batch[written], Deadlines.NEVER);
        }
        written += Math.max(1, count);
      }
    } catch (InterruptedException | PortClosedException e) {
      if (written == 0) {
        throw e;
      }
      if (e instanceof InterruptedException) {
        Thread.currentThread().interrupt();
      }
    }
    return written;
  }

  @Override
  @Nullable Object resultOf(Object item) {
    return null;
  }

  /** A component that lets this escape ends normally only if the port is its own. */
  @Override
  RuntimeException refusal(RuntimeException refusal) {
    OwnThread own = CallStack.current().own;
    if (own != null && refusal instanceof PortClosedException closed) {
      own.refused(this, closed);
    }
    return refusal;
  }

  private static Object checked(Object item) {
    return requireNonNull(item, "an item must not be null");
  }

  @Override
  public Object item() {
    return requireNonNull(first().item);
  }

  @Override
  public void consume() {
    moved++;
    remove(first(), Operation.DONE);
  }

  @Override
  protected boolean hasFinalItem() {
    return peek() != null;
  }

  /** Only this write ends, since another item may go another way. */
  @Override
  void jam() {
    remove(first(), Operation.STUCK);
  }

  @Override
  public String awaited() {
    return "a write at " + name;
  }
}
