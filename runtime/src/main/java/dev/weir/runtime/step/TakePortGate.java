package dev.weir.runtime.step;

import static java.util.Objects.requireNonNull;

import dev.weir.ItemConsumer;
import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.runtime.threads.Deadlines;
import java.time.Duration;
import java.util.AbstractCollection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** A take port. Its operations carry a token in, and the item out. */
@SuppressWarnings("unchecked") // The compiler has checked which items can reach the port.
public final class TakePortGate<T> extends PortGate implements TakePort<T> {

  public TakePortGate(String name, Region region, int index) {
    super(name, region, index);
  }

  @Override
  public T take() throws InterruptedException {
    return (T) requireNonNull(transfer(Token.INSTANCE, Deadlines.NEVER));
  }

  @Override
  public @Nullable T tryTake() {
    return (T) transferNow(Token.INSTANCE);
  }

  @Override
  public @Nullable T tryTake(Duration timeout) throws InterruptedException {
    return (T) transfer(Token.INSTANCE, Deadlines.nanos(timeout));
  }

  @Override
  public CompletableFuture<T> takeAsync() {
    return transferAsync(Token.INSTANCE);
  }

  @Override
  public int drainTo(Collection<? super T> target, int max) {
    int taken = drainQuickly(target, max);
    try {
      return taken + TakePort.super.drainTo(new Target(target), max - taken);
    } catch (PortClosedException e) {
      if (taken == 0) {
        throw e;
      }
      return taken;
    }
  }

  /** Takes items in bulk, if the target is one that accepts them all and runs no user code. */
  private int drainQuickly(Collection<? super T> target, int max) {
    DirectRegion quick = direct;
    Class<?> type = requireNonNull(target, "target").getClass();
    if (quick == null || (type != ArrayList.class && type != ArrayDeque.class)) {
      return 0;
    }
    enter();
    int taken = 0;
    for (int count = 1; count > 0 && taken < max; taken += count) {
      count = quick.transfer(null, 0, (Collection<Object>) target, max - taken);
    }
    return taken;
  }

  @Override
  public int drainTo(Collection<? super T> target, int max, Duration timeout)
      throws InterruptedException {
    return TakePort.super.drainTo(new Target(target), max, timeout);
  }

  /** Reports an item that the user's collection refuses as lost, since a take can't be undone. */
  private final class Target extends AbstractCollection<T> {
    private final Collection<? super T> target;

    Target(Collection<? super T> target) {
      this.target = requireNonNull(target, "target");
    }

    @Override
    public boolean add(T item) {
      try {
        return target.add(item);
      } catch (Throwable e) {
        lose(item);
        throw e;
      }
    }

    @Override
    public Iterator<T> iterator() {
      throw new UnsupportedOperationException("items are only added");
    }

    @Override
    public int size() {
      return target.size();
    }
  }

  @Override
  Object resultOf(Object item) {
    return item;
  }

  @Override
  public <E extends Exception> void forEach(ItemConsumer<? super T, E> action)
      throws E, InterruptedException {
    requireNonNull(action, "action");
    for (T item = next(); item != null; item = next()) {
      action.accept(item);
    }
  }

  @Override
  public Stream<T> stream() {
    int traits = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, traits) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T item = nextOrCancel();
            if (item != null) {
              action.accept(item);
            }
            return item != null;
          }

          @Override
          public @Nullable Spliterator<T> trySplit() {
            return null; // Splitting takes a batch ahead, which a short-circuit would lose.
          }
        },
        false);
  }

  private @Nullable T next() throws InterruptedException {
    try {
      return take();
    } catch (PortClosedException e) {
      return null;
    }
  }

  private @Nullable T nextOrCancel() {
    try {
      return next();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      CancellationException cancellation = new CancellationException(e.getMessage());
      cancellation.initCause(e);
      throw cancellation;
    }
  }

  @Override
  public void give(Object item) {
    Operation operation = first();
    operation.item = item;
    moved++;
    remove(operation, Operation.DONE);
  }

  @Override
  public String awaited() {
    return "a take at " + name;
  }
}
