package dev.weir.runtime.life;

import static java.util.Objects.requireNonNull;

import dev.weir.Coordinator;
import dev.weir.Snapshot;
import dev.weir.Token;
import dev.weir.planner.table.Buffering;
import dev.weir.planner.table.Call;
import dev.weir.planner.table.Holding;
import dev.weir.planner.table.Setting;
import dev.weir.planner.table.Table;
import dev.weir.runtime.buffer.Subscribers;
import dev.weir.runtime.ending.Liveness;
import dev.weir.runtime.snapshot.Snapshots;
import dev.weir.runtime.stage.Stage;
import dev.weir.runtime.step.Behavior;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.CallSite;
import dev.weir.runtime.step.CallStack;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Code;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Gate;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.OwnThread;
import dev.weir.runtime.step.PortGate;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.threads.Deadlines;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** One running connector, from its start to its close or failure. */
public final class Life extends Network {
  private final Design design;
  private final Buffer[] buffers;
  private final Behavior[] behaviors;

  /** Null if it has no threads of its own. Set before any starts. */
  private @Nullable Crew crew;

  private volatile @Nullable Liveness liveness;
  private volatile boolean failureSeen;
  private @Nullable Controls controls;

  /** What the builder was given, until the connector starts. */
  private @Nullable Arguments arguments;

  /** Assembles a connector, which does nothing until it is started. */
  public Life(Design design, Given given) {
    super(design.table.connector(), given.onLoss, design.hasFunctions);
    this.design = design;
    arguments = new Arguments(given);
    Assembly assembly = new Assembly(this, design, arguments);
    buffers = assembly.buffers;
    behaviors = assembly.behaviors;
  }

  /** Returns the port of a name, if there is one. */
  public @Nullable Object port(String name) {
    Design.Place place = design.ports.get(name);
    if (place != null) {
      return portAt(place);
    }
    Integer buffer = design.broadcastPorts.get(name);
    return buffer == null ? null : buffers[buffer];
  }

  private PortGate portAt(Design.Place place) {
    return (PortGate) regions[place.region()].gates[place.gate()];
  }

  private List<PortGate> declaredPorts() {
    List<PortGate> ports = new ArrayList<>(design.ports.size());
    for (Design.Place place : design.ports.values()) {
      ports.add(portAt(place));
    }
    return ports;
  }

  @Override
  public List<PortGate> allPorts() {
    List<PortGate> all = declaredPorts();
    for (int buffer : design.broadcastPorts.values()) {
      ((Subscribers<?>) buffers[buffer]).addPortsTo(all);
    }
    return all;
  }

  private boolean haveAllPortsEnded() {
    return closing
        && allPorts().stream().allMatch(PortGate::hasEnded)
        && design.broadcastPorts.values().stream()
            .allMatch(buffer -> ((Subscribers<?>) buffers[buffer]).hasEnded());
  }

  /**
   * Binds the user's code, starts the connector's threads, and runs the steps that need no port.
   */
  public void start(Linker linker) {
    Arguments given = requireNonNull(arguments);
    arguments = null;
    link(linker, given);
    given.requireAllUsed(name);
    boolean eager = false;
    for (Region region : regions) {
      eager |= region.prepare();
    }
    if (crew != null && !crew.start(given.threadFactory)) {
      close();
    }
    if (eager) {
      Caller.run(
          this,
          Deadlines.NEVER,
          caller -> {
            for (Region region : regions) {
              if (region.signalled) {
                caller.signal(region.gates[0]);
              }
            }
          });
    }
  }

  private void link(Linker linker, Arguments given) {
    for (Region region : regions) {
      for (int i = 0; i < region.outline.shape.sites().size(); i++) {
        CallSite site = region.site(i);
        site.code = linker.link(site.call, given);
      }
    }
    for (int i = 0; i < buffers.length; i++) {
      Buffering spec = design.table.buffers().get(i).buffering();
      if (spec.holding() instanceof Holding.Stage stage) {
        hire(
            (Stage) buffers[i],
            linker.link(stage.body(), given),
            stage.key() == null ? null : linker.link(stage.key(), given));
      }
      Call initial = spec.initial();
      if (initial != null) {
        buffers[i].preload(initialItem(initial, linker.link(initial, given)));
      }
    }
    for (Table.Component component : design.table.components()) {
      Call body = component.body();
      List<PortGate> own =
          component.ports().stream().map(name -> (PortGate) requireNonNull(port(name))).toList();
      crew()
          .addComponent(
              body.label(),
              given.get(new Setting(body.name(), body.indices())),
              linker.link(body, given),
              own);
    }
  }

  private void hire(Stage stage, Code body, @Nullable Code key) {
    for (int i = 0; i < stage.threads(); i++) {
      crew()
          .add(
              stage.threads() == 1 ? stage.name : stage.name + "-" + i, stage.newWorker(body, key));
    }
  }

  private Crew crew() {
    if (crew == null) {
      crew = new Crew(this);
    }
    return crew;
  }

  private Object initialItem(Call call, Code code) {
    try {
      return requireNonNull(code.invoke(new Object[0]), "the function returned null");
    } catch (Throwable e) {
      throw new Failure("function " + call.label(), e).report(name);
    }
  }

  /** Aborts the connector, and waits for its threads unless that would wait for this one. */
  public void close() {
    stop();
    if (!OwnThread.isOf(this) && !CallStack.isInside(this)) {
      if (crew != null) {
        crew.joinUninterruptibly();
      }
      if (!failureSeen) {
        requireNoFailure();
      }
    }
  }

  @Override
  protected void stopping() {
    if (crew != null) {
      crew.interrupt();
    }
    for (Buffer buffer : buffers) {
      buffer.stop();
    }
  }

  /**
   * A thread of the connector's own that sees the failure just ends with it, and that tells nobody.
   */
  @Override
  protected void reporting() {
    if (!failureSeen && !OwnThread.isOf(this)) {
      failureSeen = true;
    }
  }

  @Override
  protected void report(Gate gate) {
    liveness().report(gate);
  }

  @Override
  protected void review(PortGate port, Caller caller) {
    liveness().review(port, caller);
  }

  @Override
  protected void review(Caller caller) {
    liveness().review(caller);
  }

  Liveness liveness() {
    Liveness known = liveness;
    if (known == null) {
      synchronized (this) {
        known = liveness == null ? new Liveness(this) : liveness;
        liveness = known;
      }
    }
    return known;
  }

  @Override
  public synchronized Coordinator coordinator() {
    if (controls == null) {
      controls = new Controls();
    }
    return controls;
  }

  private List<Object> drain() {
    drained = true;
    // Any step that began before the stop has ended once its region's lock has been free.
    Caller.run(
        this,
        Deadlines.NEVER,
        caller -> {
          for (Region region : regions) {
            region.acquire(caller);
            region.release();
          }
        });
    List<Object> items = new ArrayList<>();
    for (Buffer buffer : buffers) {
      buffer.drain(items::add);
    }
    for (Behavior behavior : behaviors) {
      behavior.drain(items::add);
    }
    return items.stream().filter(item -> !(item instanceof Token)).toList();
  }

  private final class Controls implements Coordinator {
    private final ReentrantLock draining = new ReentrantLock();
    private @Nullable List<Object> undelivered;

    @Override
    public void join() throws InterruptedException {
      join(Deadlines.NEVER);
    }

    @Override
    public boolean join(Duration timeout) throws InterruptedException {
      return join(Deadlines.after(Deadlines.nanos(timeout)));
    }

    private boolean join(long deadline) throws InterruptedException {
      CallStack.requireOutside(Life.this);
      if (OwnThread.isOf(Life.this)) {
        throw new IllegalStateException("a component of " + name + " can't wait for itself to end");
      }
      failure(); // If a call has met an error, the threads may not have been told.
      boolean ended = crew == null || crew.join(deadline);
      requireNoFailure();
      return ended;
    }

    @Override
    public void fail(Throwable cause) {
      Life.this.fail(new Failure("a call of fail", requireNonNull(cause, "cause")));
    }

    @Override
    public Snapshot snapshot() {
      return Snapshots.of(Life.this, design.table, declaredPorts(), buffers);
    }

    @Override
    public List<Object> undelivered() {
      CallStack.requireOutside(Life.this);
      if (!stopped && !haveAllPortsEnded()) {
        throw new IllegalStateException(name + " still runs; close it before asking what is left");
      }
      draining.lock();
      try {
        if (undelivered == null) {
          undelivered = drain();
        }
        return undelivered;
      } finally {
        draining.unlock();
      }
    }
  }
}
