package dev.weir.spi;

import static java.util.Objects.requireNonNull;

import dev.weir.Coordinator;
import dev.weir.Snapshot;
import dev.weir.TakePort;
import dev.weir.Token;
import dev.weir.WritePort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One running connector: its life from start to close or failure. */
public final class Engine {
  final String name;
  final @Nullable Consumer<Object> onLoss;

  /** Whether a step can run the user's code, which might call a port. */
  final boolean runsUserCode;

  /** Whether the connector is closed or has failed. No step starts after this is seen. */
  volatile boolean stopped;

  /** Whether the buffers have been emptied. Inner steps may outlast all ports, but not this. */
  volatile boolean drained;

  /** Whether any port has been closed. */
  volatile boolean closing;

  /** Whether a caller has left signalled regions that nobody is bound to visit. */
  volatile boolean unfinished;

  final Crowding crowding = new Crowding(this::steps, System::nanoTime);

  /** Race tests set this, to get at the chains without busy strangers. */
  private final boolean alwaysChains = Boolean.getBoolean("weir.internal.chains");

  private final Blueprint blueprint;
  private final Arguments arguments;
  private final @Nullable ThreadFactory threadFactory;
  private final Assembly assembly;
  private final PortGate[] ports;
  private final Crew crew = new Crew(this);
  private final Coordinator coordinator = new Controls();
  private final AtomicReference<@Nullable Liveness> liveness = new AtomicReference<>();
  private final AtomicReference<@Nullable Failure> failure = new AtomicReference<>();
  private volatile boolean failureSeen;
  private final ReentrantLock draining = new ReentrantLock();
  private @Nullable List<Object> undelivered;

  /**
   * Assembles a connector, which does nothing until it is started.
   *
   * @param blueprint what the compiler planned
   * @param settings what the builder was given; later changes have no effect
   */
  public Engine(Blueprint blueprint, Settings settings) {
    this.blueprint = blueprint;
    name = blueprint.connector;
    onLoss = settings.onLoss;
    threadFactory = settings.threadFactory;
    runsUserCode = onLoss != null || blueprint.regions.stream().anyMatch(r -> !r.sites.isEmpty());
    arguments = new Arguments(settings);
    assembly = new Assembly(this, blueprint, arguments);
    ports = assembly.ports.values().toArray(PortGate[]::new);
  }

  /**
   * Returns a write port.
   *
   * @param <T> the type of its items
   * @param port its name
   * @return the port
   */
  @SuppressWarnings("unchecked")
  public <T> WritePort<T> writePort(String port) {
    return (WritePort<T>) assembly.port(port);
  }

  /**
   * Returns a take port.
   *
   * @param <T> the type of its items
   * @param port its name
   * @return the port
   */
  @SuppressWarnings("unchecked")
  public <T> TakePort<T> takePort(String port) {
    return (TakePort<T>) assembly.port(port);
  }

  /**
   * Returns a list of write ports.
   *
   * @param <T> the type of their items
   * @param list its name, without an index
   * @return the ports
   */
  public <T> List<WritePort<T>> writePorts(String list) {
    return members(list).map(this::<T>writePort).toList();
  }

  /**
   * Returns a list of take ports.
   *
   * @param <T> the type of their items
   * @param list its name, without an index
   * @return the ports
   */
  public <T> List<TakePort<T>> takePorts(String list) {
    return members(list).map(this::<T>takePort).toList();
  }

  private Stream<String> members(String list) {
    return Stream.iterate(0, i -> i + 1)
        .map(i -> list + "[" + i + "]")
        .takeWhile(assembly.ports::containsKey);
  }

  /**
   * Returns the coordinator.
   *
   * @return the coordinator
   */
  public Coordinator coordinator() {
    return coordinator;
  }

  /**
   * Binds the user's code, starts the components, and runs the steps that need no port.
   *
   * @param binder finds the user's code
   */
  public void start(Binder binder) {
    for (Region region : assembly.regions) {
      for (Site site : region.sites) {
        site.invocation = bind(binder, site.call);
      }
      Arrays.stream(region.gates).forEach(region::signal);
    }
    for (Blueprint.Fifo fifo : blueprint.fifos) {
      if (fifo.initial() != null) {
        assembly.fifo(fifo.name()).preload(initialItem(binder, fifo.initial()));
      }
    }
    for (Blueprint.Component component : blueprint.components) {
      Settings.SettingKey key = component.body().key();
      List<PortGate> own = component.ports().stream().map(assembly::port).toList();
      crew.add(key.label(), arguments.get(key), bind(binder, component.body()), own);
    }
    arguments.requireAllUsed(name);
    unfinished = true;
    if (!crew.start(threadFactory)) {
      close();
    }
    Caller.begin(this, Caller.NEVER).end();
  }

  private Invocation bind(Binder binder, Blueprint.Call call) {
    return binder.bind(call.function(), arguments.scope(call.key().indices()));
  }

  private Object initialItem(Binder binder, Blueprint.Call call) {
    Invocation invocation = bind(binder, call);
    try {
      return Site.invoke(invocation, call, new Object[0]);
    } catch (Failure e) {
      throw e.report(name);
    }
  }

  /** Aborts the connector, and waits for its components unless that would wait for this thread. */
  public void close() {
    stop();
    if (!crew.includesCurrentThread() && !Caller.isInside(this)) {
      crew.joinUninterruptibly();
      if (!failureSeen) {
        requireNoFailure();
      }
    }
  }

  void fail(Failure cause) {
    failure.compareAndSet(null, cause);
    stop();
  }

  /** Ends every operation. It waits for no lock, so it also works from inside a step. */
  private void stop() {
    if (stopped) {
      return;
    }
    stopped = true;
    crew.interrupt();
    Caller caller = Caller.beginAnywhere(this);
    Arrays.stream(ports).forEach(caller::signal);
    caller.end();
  }

  void requireNoFailure() {
    Failure cause = failure.get();
    if (cause != null) {
      // A component that sees it just ends with it, and that tells nobody.
      if (!failureSeen && !crew.includesCurrentThread()) {
        failureSeen = true;
      }
      throw cause.report(name);
    }
  }

  private long steps() {
    long steps = 0;
    for (int i = 0; i < assembly.regions.size(); i++) {
      steps += assembly.regions.get(i).steps();
    }
    return steps;
  }

  /** Tells whether threads that a step frees should wake each other. See {@link Outcomes}. */
  boolean wakesInChains() {
    return alwaysChains || crowding.isCrowded();
  }

  boolean hasWaiter() {
    for (PortGate port : ports) {
      if (port.peek() != null) {
        return true;
      }
    }
    return false;
  }

  /** Ends the ports that have no live step. */
  void review(Caller caller) {
    if (stopped) {
      return;
    }
    if (liveness.get() == null) {
      liveness.compareAndSet(null, new Liveness(assembly.regions, List.of(ports)));
    }
    requireNonNull(liveness.get()).review(caller);
  }

  /** Leaves the signalled regions to a waiter, or else to the next call. */
  void leaveUnfinished() {
    unfinished = true;
    for (PortGate port : ports) {
      Operation waiter = port.peek();
      if (waiter != null) {
        LockSupport.unpark(waiter.thread);
      }
    }
  }

  void handOverUnfinished(Caller caller) {
    unfinished = false;
    for (Region region : assembly.regions) {
      if (region.signalled) {
        caller.schedule(region);
      }
    }
  }

  private List<Object> drain() {
    List<Object> items = new ArrayList<>();
    Caller caller = Caller.begin(this, Caller.NEVER);
    // Any step that began before the stop has ended once its region's lock has been free.
    for (Region region : assembly.regions) {
      region.acquire(caller);
      region.release();
    }
    caller.end();
    assembly.fifos.values().forEach(fifo -> fifo.drain(items::add));
    assembly.behaviors.values().forEach(behavior -> behavior.drain(items::add));
    return items.stream().filter(item -> !(item instanceof Token)).toList();
  }

  private final class Controls implements Coordinator {
    @Override
    public void join() throws InterruptedException {
      join(Caller.NEVER);
    }

    @Override
    public boolean join(Duration timeout) throws InterruptedException {
      return join(Caller.deadline(Caller.nanos(timeout)));
    }

    private boolean join(long deadline) throws InterruptedException {
      Caller.requireOutside(Engine.this);
      if (crew.includesCurrentThread()) {
        throw new IllegalStateException("a component of " + name + " can't wait for itself to end");
      }
      boolean ended = crew.join(deadline);
      requireNoFailure();
      return ended;
    }

    @Override
    public void fail(Throwable cause) {
      Engine.this.fail(new Failure("a call of fail", requireNonNull(cause, "cause")));
    }

    @Override
    public Snapshot snapshot() {
      return Snapshots.of(name, assembly, failure.get());
    }

    @Override
    public List<Object> undelivered() {
      Caller.requireOutside(Engine.this);
      if (!stopped && !(closing && Arrays.stream(ports).allMatch(PortGate::hasEnded))) {
        throw new IllegalStateException(name + " still runs; close it before asking what is left");
      }
      draining.lock();
      try {
        if (undelivered == null) {
          drained = true;
          undelivered = drain();
        }
        return undelivered;
      } finally {
        draining.unlock();
      }
    }
  }
}
