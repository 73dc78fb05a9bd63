package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.PortClosedException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.FileLockInterruptionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The threads of a connector's components. */
final class Crew {
  private record Member(String name, Runnable body) {}

  private final Engine engine;
  private final List<Member> members = new ArrayList<>();

  /** All are made before any starts, so whoever stops the connector sees every one that runs. */
  private volatile List<Thread> threads = List.of();

  /** Opens once no more threads will start. */
  private final CountDownLatch started = new CountDownLatch(1);

  Crew(Engine engine) {
    this.engine = engine;
  }

  /** Makes a component's replicas, from what the builder was given. */
  void add(String label, Object given, Invocation body, List<PortGate> ports) {
    Settings.Replicas replicas =
        given instanceof Settings.Replicas many ? many : new Settings.Replicas(1, i -> given);
    AtomicInteger running = new AtomicInteger(replicas.count());
    for (int i = 0; i < replicas.count(); i++) {
      String name = given == replicas ? label + "-" + i : label;
      Object instance =
          requireNonNull(
              replicas.factory().apply(i), "the builder's function gave null for " + name);
      Object[] arguments = Stream.concat(Stream.of(instance), ports.stream()).toArray();
      members.add(
          new Member(
              name,
              () -> {
                run(name, body, arguments);
                if (running.decrementAndGet() == 0) {
                  Thread.interrupted(); // A flag left by the body would cut the closing short.
                  ports.forEach(PortGate::close);
                }
              }));
    }
  }

  private void run(String name, Invocation body, Object[] arguments) {
    try {
      body.invoke(arguments);
    } catch (PortClosedException e) {
      // The end of a stream is a normal end.
    } catch (Throwable e) {
      if (!(engine.stopped && isInterruption(e))) {
        engine.fail(new Failure("component " + name, e));
      }
    }
  }

  private static boolean isInterruption(Throwable thrown) {
    return Stream.iterate(thrown, Objects::nonNull, Throwable::getCause)
        .limit(100) // Causes can form a cycle.
        .anyMatch(
            e ->
                e instanceof InterruptedException
                    || e instanceof CancellationException
                    || e instanceof InterruptedIOException
                    || e instanceof ClosedByInterruptException
                    || e instanceof FileLockInterruptionException);
  }

  /** Starts the threads, or fails the connector; returns whether all went well. */
  boolean start(@Nullable ThreadFactory factory) {
    try {
      threads = members.stream().map(member -> newThread(member, factory)).toList();
      for (Thread thread : threads) {
        thread.start();
        if (engine.stopped) {
          thread.interrupt(); // An interrupt before the start need not have had any effect.
        }
      }
      return true;
    } catch (Throwable e) {
      engine.fail(new Failure("starting its components", e));
      return false;
    } finally {
      members.clear();
      started.countDown();
    }
  }

  private Thread newThread(Member member, @Nullable ThreadFactory factory) {
    Thread thread =
        factory == null
            ? new Thread(member.body())
            : requireNonNull(factory.newThread(member.body()), "the thread factory gave null");
    if (thread.getName().matches("(Thread-\\d+)?")) {
      thread.setName("weir-" + engine.name + "-" + member.name());
    }
    return thread;
  }

  boolean includesCurrentThread() {
    return threads.contains(Thread.currentThread());
  }

  /** Spares none: the current thread may be a component that only ran another's failing step. */
  void interrupt() {
    threads.forEach(Thread::interrupt);
  }

  /** Waits for all threads; returns false if the deadline comes first. */
  boolean join(long deadline) throws InterruptedException {
    if (started.getCount() > 0 && !started.await(remaining(deadline), TimeUnit.NANOSECONDS)) {
      return false;
    }
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        long nanos = remaining(deadline);
        if (nanos <= 0) {
          return false;
        }
        TimeUnit.NANOSECONDS.timedJoin(thread, nanos);
      }
    }
    return true;
  }

  private static long remaining(long deadline) {
    return deadline == Caller.NEVER ? Long.MAX_VALUE / 2 : deadline - System.nanoTime();
  }

  void joinUninterruptibly() {
    boolean interrupted = false;
    for (boolean joined = false; !joined; ) {
      try {
        joined = join(Caller.NEVER);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
