package dev.weir.differential;

import dev.weir.Snapshot;
import dev.weir.differential.Round.Event;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** Runs scripts of calls on real threads, round by round, and records what they see. */
@SuppressWarnings("ThreadPriorityCheck") // Yielding only lines the threads up.
final class Driver {
  private static final long PATIENCE = TimeUnit.SECONDS.toNanos(20);

  private final Instance instance;
  private final Executor threads;
  private final Collection<Object> lost;
  private final Thread owner = Thread.currentThread();
  private final Queue<Worker> workers = new ConcurrentLinkedQueue<>();
  private final Queue<Event> events = new ConcurrentLinkedQueue<>();
  private final AtomicInteger scripts = new AtomicInteger();
  private final List<Round> rounds = new ArrayList<>();
  private volatile int round;
  private volatile Throwable failure;
  private final Futures futures =
      new Futures(call -> events.add(new Event(call, true)), thrown -> failure = thrown);

  /** The collection is where the connector's loss handler puts items, or null if it has none. */
  Driver(Instance instance, Executor threads, Collection<Object> lost) {
    this.instance = instance;
    this.threads = threads;
    this.lost = lost;
  }

  List<Round> rounds() {
    return rounds;
  }

  /** Runs each script on its own thread. One that is parked at the end drops its later calls. */
  Round run(List<List<Call>> calls) {
    AtomicInteger late = new AtomicInteger(calls.size());
    int now = round;
    for (List<Call> script : calls) {
      scripts.incrementAndGet();
      threads.execute(() -> follow(script, late, now));
    }
    Snapshot snapshot = awaitRest();
    Round result =
        new Round(
            calls.stream().mapToInt(List::size).sum() <= 1,
            List.copyOf(events),
            Stream.concat(workers.stream().map(Worker::current), futures.pending().stream())
                .toList(),
            snapshot.buffers().stream().mapToInt(Snapshot.Buffer::size).sum(),
            snapshot.losses(),
            lost == null ? null : List.copyOf(lost));
    events.clear();
    rounds.add(result);
    round = now + 1;
    return result;
  }

  private void follow(List<Call> script, AtomicInteger late, int started) {
    Worker worker = new Worker();
    workers.add(worker);
    try {
      late.decrementAndGet();
      for (int spins = 0; late.get() > 0 && spins < 20_000; spins++) {
        Thread.onSpinWait();
      }
      for (int i = 0; i < script.size() && round == started; i++) {
        Call call = script.get(i);
        call.earlier =
            script.stream()
                .limit(i)
                .filter(c -> c.kind == Call.Kind.ASYNC && c.port.equals(call.port))
                .toList();
        make(call, worker);
      }
    } catch (Throwable e) {
      failure = e;
    } finally {
      workers.remove(worker);
      scripts.decrementAndGet();
      LockSupport.unpark(owner);
    }
  }

  private void make(Call call, Worker worker) throws Exception {
    if (call.kind == Call.Kind.INTERRUPT) {
      List<BooleanSupplier> others = new ArrayList<>();
      workers.forEach(other -> others.add(other::interrupt));
      futures.pending().forEach(other -> others.add(() -> futures.cancel(other)));
      Collections.shuffle(others, ThreadLocalRandom.current());
      for (int i = 0; i < others.size() && !others.get(i).getAsBoolean(); ) {
        i++;
      }
      return;
    }
    events.add(new Event(call, false));
    if (call.kind == Call.Kind.ASYNC) {
      futures.start(call, instance);
      return;
    }
    worker.begin(call);
    call.make(instance);
    worker.end();
    events.add(new Event(call, true));
  }

  /** One look is not enough: a thread that it saw parked may be woken by one that it sees later. */
  private Snapshot awaitRest() {
    long start = System.nanoTime();
    Background background = new Background(instance.threads());
    List<Long> progress = List.of();
    for (long pause = 20_000; ; pause = Math.min(2 * pause, 2_000_000)) {
      long before = events.size();
      Snapshot first = lookIfAllWait();
      if (first != null && !progress.equals(List.of(before, first.steps()))) {
        progress = List.of(before, first.steps());
        background.forget();
      }
      Snapshot second = first == null || !background.isIdle() ? null : lookIfAllWait();
      if (failure != null) {
        throw new AssertionError("a call failed", failure);
      }
      if (second != null && first.steps() == second.steps() && events.size() == before) {
        return second;
      }
      if (System.nanoTime() - start > PATIENCE) {
        throw new AssertionError("calls neither return nor wait: " + describe());
      }
      LockSupport.parkNanos(pause);
    }
  }

  private Snapshot lookIfAllWait() {
    int running = scripts.get();
    List<Thread> waiting = new ArrayList<>();
    for (Worker worker : workers) {
      Call call = worker.current();
      if (call == null || !call.kind.waits() || call.interrupted) {
        return null;
      }
      waiting.add(worker.thread);
    }
    if (waiting.size() != running) {
      return null;
    }
    Snapshot snapshot = instance.coordinator().snapshot();
    List<Thread> parked = snapshot.waiters().stream().map(Snapshot.Waiter::thread).toList();
    return parked.containsAll(waiting) ? snapshot : null;
  }

  private String describe() {
    StringBuilder text = new StringBuilder(instance.coordinator().snapshot().toString());
    for (Worker worker : workers) {
      text.append('\n').append(worker.current());
      for (StackTraceElement frame : worker.thread.getStackTrace()) {
        text.append("\n    ").append(frame);
      }
    }
    return text.toString();
  }
}
