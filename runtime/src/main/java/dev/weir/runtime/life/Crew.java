package dev.weir.runtime.life;

import static java.util.Objects.requireNonNull;

import dev.weir.PortClosedException;
import dev.weir.runtime.step.Code;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.OwnThread;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.threads.Deadlines;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The threads of a connector's components and stages. */
final class Crew {
  private record Member(String name, OwnThread own, Runnable body) {}

  private final Network network;
  private final List<Member> members = new ArrayList<>();

  /** All are made before any starts, so whoever stops the connector sees every one that runs. */
  private volatile List<OwnThread> bodies = List.of();

  private volatile List<Thread> threads = List.of();

  /** Opens once no more threads will start. */
  private final CountDownLatch started = new CountDownLatch(1);

  Crew(Network network) {
    this.network = network;
  }

  /** Adds a stage's worker, whose body deals with all that it may throw. */
  void add(String name, Runnable body) {
    members.add(new Member(name, new OwnThread(network, true), body));
  }

  /** Adds a component's replicas, from what the builder was given. */
  void addComponent(String label, Object given, Code body, List<PortGate> ports) {
    Given.Replicas replicas =
        given instanceof Given.Replicas many ? many : new Given.Replicas(1, i -> given);
    AtomicInteger running = new AtomicInteger(replicas.count());
    for (int i = 0; i < replicas.count(); i++) {
      String name = given == replicas ? label + "-" + i : label;
      Object instance =
          requireNonNull(
              replicas.factory().apply(i), "the builder's function gave null for " + name);
      Object[] arguments = Stream.concat(Stream.of(instance), ports.stream()).toArray();
      OwnThread own = new OwnThread(network, false);
      members.add(
          new Member(
              name,
              own,
              () -> {
                run(name, body, arguments, own, ports);
                if (running.decrementAndGet() == 0) {
                  Thread.interrupted(); // A flag left by the body would cut the closing short.
                  ports.forEach(PortGate::close);
                }
              }));
    }
  }

  private void run(
      String name, Code body, Object[] arguments, OwnThread own, List<PortGate> ports) {
    try {
      body.invoke(arguments);
    } catch (PortClosedException e) {
      // The end of a stream is a normal end. But a write elsewhere that was refused leaves an item
      // that nothing accounts for.
      PortGate refused = own.refusedWrite(e);
      if (refused != null && !ports.contains(refused) && !network.stopped) {
        network.fail(new Failure("component " + name, e));
      }
    } catch (Throwable e) {
      network.fail(new Failure("component " + name, e));
    }
  }

  /** Starts the threads, or fails the connector; returns whether all went well. */
  boolean start(@Nullable ThreadFactory factory) {
    try {
      network.share();
      bodies = members.stream().map(Member::own).toList();
      threads = members.stream().map(member -> newThread(member, factory)).toList();
      threads.forEach(Thread::start);
      return true;
    } catch (Throwable e) {
      network.fail(new Failure("starting its components", e));
      return false;
    } finally {
      members.clear();
      started.countDown();
    }
  }

  private Thread newThread(Member member, @Nullable ThreadFactory factory) {
    Runnable body = () -> member.own().run(member.body());
    Thread thread =
        factory == null
            ? new Thread(body)
            : requireNonNull(factory.newThread(body), "the thread factory gave null");
    if (thread.getName().matches("(Thread-\\d+)?")) {
      thread.setName("weir-" + network.name + "-" + member.name());
    }
    return thread;
  }

  /** Spares none: the present thread may be a component that only ran another's failing step. */
  void interrupt() {
    bodies.forEach(OwnThread::interrupt);
  }

  /** Waits for all threads; returns false if the deadline comes first. */
  boolean join(long deadline) throws InterruptedException {
    if (started.getCount() > 0 && !started.await(remaining(deadline), TimeUnit.NANOSECONDS)) {
      return false;
    }
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        long nanos = remaining(deadline);
        if (nanos == 0) {
          return false;
        }
        Deadlines.block(() -> TimeUnit.NANOSECONDS.timedJoin(thread, nanos));
      }
    }
    return true;
  }

  private static long remaining(long deadline) {
    return Math.min(Long.MAX_VALUE / 2, Deadlines.remaining(deadline));
  }

  void joinUninterruptibly() {
    boolean interrupted = false;
    for (boolean joined = false; !joined; ) {
      try {
        joined = join(Deadlines.NEVER);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
