package dev.weir.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.weir.Snapshot;
import dev.weir.planner.table.Holding;
import dev.weir.runtime.step.Bell;
import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Caller;
import dev.weir.runtime.step.Code;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.step.OwnThread;
import dev.weir.runtime.step.Region;
import dev.weir.runtime.threads.Deadlines;
import dev.weir.runtime.threads.Waiting;
import java.util.Comparator;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A stage's two ends, and what its workers share.
 *
 * <p>It has room while it has a free place and a thread that no job has been promised. Only a step
 * that accepts an item uses either up, so the room stays until its region takes it. A worker first
 * changes the stage, by a volatile store, and then looks at the bells of the ends.
 */
public final class Stage extends Buffer {
  final Holding.Stage spec;
  final Intake intake;
  final Outflow outflow;
  final Keys keys = new Keys();
  final Idlers idlers = new Idlers(this, this::hasNews);

  /** The jobs whose results are being read one at a time. */
  final Set<Job> reading = ConcurrentHashMap.newKeySet();

  /** The jobs that a worker had when the connector stopped. */
  final Queue<Job> abandoned = new ConcurrentLinkedQueue<>();

  /** How many workers have yet to end, and how many of those have begun. */
  final AtomicInteger staying;

  final AtomicInteger running = new AtomicInteger();

  private final int threads;

  /** The job that came last. Only the accepting end's region uses it. */
  private Job last = new Job(0, null);

  /** How many of the accepted jobs no longer need the thread that they were promised. */
  private final AtomicLong released = new AtomicLong();

  /** Whether a job may end with no output, and so free its place without a step. */
  private final boolean vanishes;

  private volatile boolean intakeEnded;
  private volatile boolean outflowEnded;

  /** Rung after a step has brought work. The step arms it if no worker would notice. */
  private final Bell workBell =
      new Bell() {
        @Override
        protected void ring(Caller caller) {
          armed = false;
          wakeIfWork();
        }
      };

  public Stage(String name, Holding.Stage spec, int threads, int capacity) {
    super(name, capacity, 0);
    this.spec = spec;
    this.threads = threads;
    staying = new AtomicInteger(threads);
    vanishes = spec.many() || !spec.results();
    boolean ordered = spec.ordered() && (spec.results() || spec.errors());
    intake = new Intake(last, ordered);
    outflow = ordered ? new Outflow.InOrder(last) : new Outflow.AsFinished();
  }

  public int threads() {
    return threads;
  }

  /** Tells any thread what the workers do. One with no job is blocked if no job can come. */
  public Snapshot.Stage activity() {
    int alive = staying.get();
    int busy = Math.max(0, Math.min(alive, running.get() - idlers.count()));
    int blocked = snapshot().size() < capacity ? 0 : alive - busy;
    return new Snapshot.Stage(name, busy, blocked, alive - busy - blocked);
  }

  /** Returns the body of one of its threads. */
  public Runnable newWorker(Code body, @Nullable Code key) {
    return new Worker(this, body, key);
  }

  Waiting waiting() {
    return in.region.network.newWaiting(in.region, false, 1);
  }

  boolean isHalted() {
    Network network = in.region.network;
    return network.stopped || network.drained;
  }

  /** Tells whether no job will ever wait for a worker again. */
  boolean isDone() {
    return intakeEnded && (outflowEnded || reading.isEmpty()) && intake.isEmpty();
  }

  private boolean hasNews() {
    return !intake.isEmpty() || isHalted() || isDone();
  }

  void wakeIfWork() {
    if (idlers.needWaking() && !intake.isEmpty()) {
      idlers.wakeOne();
    }
  }

  /** Tells the regions what a worker has done, and runs the steps that follow. */
  void finished(boolean releasesThread) {
    if (releasesThread) {
      released.incrementAndGet();
    }
    Network network = in.region.network;
    if (in.isListening() || out.isListening() || in.isUsedUp() || out.isUsedUp()) {
      Caller.run(network, Deadlines.NEVER, announcement);
    }
  }

  private final Consumer<Caller> announcement = this::announce;

  private void announce(Caller caller) {
    if (outflow.first() != null) {
      caller.ring(out);
    }
    if (in.published() - freed() < capacity) {
      caller.ring(in);
    }
    in.reportIfUsedUp(caller);
    out.reportIfUsedUp(caller);
  }

  @Override
  public BufferEnd newIn(Region region, int index) {
    return new In(region, index);
  }

  @Override
  public BufferEnd newOut(Region region, int index) {
    return new Out(region, index);
  }

  @Override
  public long freed() {
    return outflow.freed();
  }

  @Override
  public void stop() {
    idlers.wakeAll();
  }

  /** Waits for the calls under way, as only their ends tell whether an item or a result is left. */
  @Override
  public void drain(Consumer<Object> items) {
    idlers.wakeAll();
    boolean interrupted = false;
    while (running.get() > 0 && !OwnThread.isWorkerOf(in.region.network)) {
      interrupted |= Thread.interrupted();
      LockSupport.parkNanos(this, 100_000);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
    Set<Job> jobs = new TreeSet<>(Comparator.comparingLong(job -> job.number));
    jobs.addAll(abandoned);
    intake.collect(jobs);
    keys.collect(jobs);
    outflow.collect(jobs);
    jobs.forEach(job -> job.drain(items));
  }

  @Override
  public String toString() {
    return "stage " + name + " of " + in.region.network.name;
  }

  private final class In extends BufferEnd {
    /** How many items may have passed, by the counts when they were last read. */
    private long limit;

    @SuppressWarnings("UnusedVariable")
    long pad0, pad1, pad2, pad3, pad4, pad5;

    In(Region region, int index) {
      super(Stage.this, true, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected Bell listener(Bell ofOtherEnd) {
      return workBell;
    }

    @Override
    protected boolean ready() {
      if (moved == limit) {
        limit = Math.min(freed() + capacity, released.get() + threads);
      }
      return moved < limit;
    }

    @Override
    protected @Nullable Object transfer(Object item) {
      if (!ready()) {
        return null;
      }
      Job job = new Job(moved + 1, item);
      count();
      last.next = job;
      last = job;
      if (idlers.needWaking()) {
        workBell.armed = true;
      }
      return item;
    }

    @Override
    public boolean usableSince(long mark) {
      // In this order, since a job that vanishes makes room and may leave the outflow blocked.
      return (vanishes && !outflow.isBlocked(capacity - keys.blocked())) || super.usableSince(mark);
    }

    @Override
    public boolean isWatched() {
      return true;
    }

    @Override
    public void end(Caller caller) {
      intakeEnded = true;
      idlers.wakeOne();
    }

    @Override
    public boolean seemsReady() {
      return published() < Math.min(freed() + capacity, released.get() + threads);
    }

    @Override
    public String awaited() {
      return "room and an idle thread in stage " + name;
    }
  }

  private final class Out extends BufferEnd {
    @SuppressWarnings("UnusedVariable")
    long pad0, pad1, pad2, pad3, pad4, pad5;

    Out(Region region, int index) {
      super(Stage.this, false, region, index);
    }

    @Override
    protected boolean changesByItself() {
      return true;
    }

    @Override
    protected boolean ready() {
      return outflow.first() != null;
    }

    @Override
    public Object item() {
      return requireNonNull(requireNonNull(outflow.first()).output);
    }

    @Override
    protected int outlet() {
      return requireNonNull(outflow.first()).failed ? 1 : 0;
    }

    @Override
    protected @Nullable Object transfer(Object ignored) {
      Job job = outflow.first();
      if (job == null) {
        return null;
      }
      Object output = job.output;
      count();
      if (job.unread != null) {
        job.output = null;
        outflow.suspend(job);
        intake.resume(job);
        idlers.wakeOne();
      } else if (!job.advance()) {
        job.clear();
        outflow.remove(job);
      }
      return output;
    }

    /** Results that are read one at a time keep the workers for as long as they can leave. */
    @Override
    public boolean isWatched() {
      return spec.many();
    }

    @Override
    public void end(Caller caller) {
      outflowEnded = true;
      idlers.wakeOne();
    }

    @Override
    public boolean seemsReady() {
      return ready();
    }

    @Override
    public String awaited() {
      return "a result of stage " + name;
    }
  }
}
