package dev.weir.differential;

import dev.weir.PortClosedException;
import dev.weir.TakePort;
import dev.weir.WritePort;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** One call that a thread is to make, and then what came of it. */
final class Call {
  enum Kind {
    BLOCK(null),
    TRY(null),
    TRY_ZERO(Duration.ZERO),
    TRY_BRIEFLY(Duration.ofNanos(30_000)),
    TRY_LONG(Duration.ofHours(1)),
    /** It lasts until its future is complete, while its thread goes on. */
    ASYNC(null),
    /** Moves the clock on by as many ticks as its item says. */
    ADVANCE(null),
    CLOSE_PORT(null),
    CLOSE_CONNECTOR(null),
    /**
     * Interrupts a call of another thread, or cancels a future, and is itself no part of the
     * history.
     */
    INTERRUPT(null);

    @SuppressWarnings("ImmutableEnumChecker")
    final Duration timeout;

    Kind(Duration timeout) {
      this.timeout = timeout;
    }

    boolean waits() {
      return this == BLOCK || this == TRY_LONG || this == ASYNC;
    }

    boolean isOperation() {
      return this != ADVANCE && this != INTERRUPT && !closes();
    }

    boolean closes() {
      return this == CLOSE_PORT || this == CLOSE_CONNECTOR;
    }
  }

  enum Outcome {
    DONE,
    REFUSED,
    ENDED,
    INTERRUPTED
  }

  final Kind kind;
  final String port;

  /** The item that it writes or has taken. */
  Object item;

  /** The asynchronous calls that its thread has made before it at the same port. */
  List<Call> earlier = List.of();

  volatile Outcome outcome;
  volatile boolean interrupted;

  Call(Kind kind, String port, Object item) {
    this.kind = kind;
    this.port = port;
    this.item = item;
  }

  @SuppressWarnings("unchecked") // All ports carry objects.
  void make(Instance instance) throws Exception {
    AutoCloseable target =
        kind == Kind.CLOSE_CONNECTOR ? instance.connector() : instance.ports().get(port);
    try {
      boolean done = true;
      if (kind == Kind.ADVANCE) {
        instance.clock().advance(Instance.TICK.multipliedBy((Integer) item));
      } else if (kind.closes()) {
        target.close();
      } else if (target instanceof WritePort<?> writer) {
        done = write((WritePort<Object>) writer);
      } else {
        item = take((TakePort<?>) target);
        done = item != null;
      }
      outcome = done ? Outcome.DONE : Outcome.REFUSED;
    } catch (PortClosedException e) {
      outcome = Outcome.ENDED;
    } catch (InterruptedException e) {
      outcome = Outcome.INTERRUPTED;
    }
  }

  @SuppressWarnings("unchecked") // All ports carry objects.
  CompletableFuture<?> start(Instance instance) {
    AutoCloseable target = instance.ports().get(port);
    return target instanceof WritePort<?> writer
        ? ((WritePort<Object>) writer).writeAsync(item)
        : ((TakePort<?>) target).takeAsync();
  }

  private boolean write(WritePort<Object> writer) throws InterruptedException {
    if (kind == Kind.BLOCK) {
      writer.write(item);
      return true;
    }
    return kind == Kind.TRY ? writer.tryWrite(item) : writer.tryWrite(item, kind.timeout);
  }

  private Object take(TakePort<?> taker) throws InterruptedException {
    if (kind == Kind.BLOCK) {
      return taker.take();
    }
    return kind == Kind.TRY ? taker.tryTake() : taker.tryTake(kind.timeout);
  }

  @Override
  public String toString() {
    return kind + " " + port + " " + item + (interrupted ? " (interrupted)" : "");
  }
}
