package dev.weir.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.weir.Failed;
import dev.weir.runtime.step.Code;
import dev.weir.runtime.step.Failure;
import dev.weir.runtime.step.Network;
import dev.weir.runtime.threads.Waiting;
import java.util.Collection;
import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One of a stage's threads. It runs the user's code, outside any step. */
final class Worker implements Runnable {
  /** The results of a collection up to this size are all put out at once. */
  private static final int MOST_AT_ONCE = 1 << 20;

  private final Stage stage;
  private final Network network;
  private final Code body;
  private final @Nullable Code key;
  private final Object[] arguments = new Object[1];

  Worker(Stage stage, Code body, @Nullable Code key) {
    this.stage = stage;
    network = stage.in.region.network;
    this.body = body;
    this.key = key;
  }

  @Override
  public void run() {
    stage.running.incrementAndGet();
    try {
      Idlers.Sleeper sleeper = new Idlers.Sleeper();
      Waiting waiting = stage.waiting();
      while (!stage.isHalted()) {
        if (!resumeJob() && !beginJob()) {
          if (stage.isDone()) {
            break;
          }
          stage.idlers.await(sleeper, waiting);
        }
      }
    } catch (Throwable e) {
      fail(e);
    } finally {
      stage.idlers.wakeAll();
      leave();
    }
  }

  /** The last to go closes the streams that will never be read to their ends. */
  private void leave() {
    try {
      if (stage.staying.decrementAndGet() == 0) {
        for (Job job : stage.reading) {
          closeQuietly(job);
        }
      }
    } finally {
      stage.running.decrementAndGet();
    }
  }

  /** The job stays unread, or a step that is taking its output would see it as complete. */
  private void closeQuietly(Job job) {
    try {
      closeStream(job);
    } catch (Throwable e) {
      fail(e);
    }
  }

  private void fail(Throwable cause) {
    network.fail(new Failure("stage " + stage.name, cause));
  }

  private boolean resumeJob() {
    Job job = stage.spec.many() ? stage.intake.claimResumed() : null;
    if (job != null) {
      stage.wakeIfWork();
      work(job, false);
    }
    return job != null;
  }

  private boolean beginJob() {
    if (key != null) {
      return beginKeyedJob(key);
    }
    Job job = stage.intake.claim();
    if (job != null) {
      stage.wakeIfWork();
      work(job, true);
    }
    return job != null;
  }

  private boolean beginKeyedJob(Code function) {
    Job job;
    boolean admitted = false;
    Throwable thrown = null;
    stage.keys.lock.lock();
    try {
      job = stage.intake.claim();
      if (job == null) {
        return false;
      }
      try {
        job.key = call(function, job);
        admitted = stage.keys.admit(job);
      } catch (Throwable e) {
        thrown = e;
      }
    } finally {
      stage.keys.lock.unlock();
    }
    stage.wakeIfWork();
    if (admitted) {
      work(job, true);
      return true;
    }
    if (thrown != null && recover(job, thrown)) {
      put(job);
    }
    stage.finished(true);
    return true;
  }

  /**
   * Takes a job as far as it goes, and then those that have waited for its key.
   *
   * @param counted whether the job has had this thread counted as busy
   */
  private void work(Job first, boolean counted) {
    for (Job job = first; job != null; ) {
      if (stage.isHalted()) {
        stage.abandoned.add(job);
        return;
      }
      try {
        produce(job);
      } catch (Throwable e) {
        if (!recover(job, e)) {
          return;
        }
      }
      // A method's own interrupt must not reach the next item. Stopping is seen without it.
      Thread.interrupted();
      Object jobKey = job.key;
      boolean releases = key != null && job.unread == null;
      if (releases) {
        stage.keys.beginRelease();
      }
      put(job);
      job = releases ? stage.keys.release(jobKey) : null;
      stage.finished(counted && job == null);
    }
  }

  /** Gives a job its next output, or none if it has no more. */
  private void produce(Job job) throws Throwable {
    if (job.unread == null) {
      Object result = call(body, job);
      if (!stage.spec.results()) {
        return;
      }
      if (result == null) {
        throw new Fatal(new NullPointerException("the method returned null"));
      }
      if (!stage.spec.many()) {
        job.output = result;
        return;
      }
      open(job, result);
    }
    Iterator<?> unread = job.unread;
    if (unread == null) {
      job.advance();
    } else if (unread.hasNext()) {
      job.output = element(unread.next());
    } else {
      close(job);
    }
  }

  private @Nullable Object call(Code code, Job job) throws Throwable {
    arguments[0] = requireNonNull(job.item);
    try {
      return code.invoke(arguments);
    } finally {
      arguments[0] = this;
    }
  }

  private void open(Job job, Object many) {
    if (many instanceof Optional<?> optional) {
      job.results = optional.stream().toArray();
    } else if (many instanceof Collection<?> collection && collection.size() <= MOST_AT_ONCE) {
      Object[] results = collection.toArray();
      for (Object result : results) {
        element(result);
      }
      job.results = results;
    } else {
      job.stream = many instanceof Stream<?> stream ? stream : null;
      stage.reading.add(job);
      job.unread = job.stream != null ? job.stream.iterator() : ((Iterable<?>) many).iterator();
    }
  }

  private static Object element(@Nullable Object result) {
    if (result == null) {
      throw new Fatal(new NullPointerException("one of the method's results is null"));
    }
    return result;
  }

  private void close(Job job) {
    job.unread = null;
    closeStream(job);
  }

  private void closeStream(Job job) {
    Stream<?> stream = job.stream;
    job.stream = null;
    try {
      if (stream != null) {
        stream.close();
      }
    } finally {
      stage.reading.remove(job);
    }
  }

  /** Makes what was thrown the job's last output if it can, and otherwise fails the connector. */
  private boolean recover(Job job, Throwable thrown) {
    Throwable cause = thrown instanceof Fatal ? requireNonNull(thrown.getCause()) : thrown;
    try {
      close(job);
    } catch (Throwable e) {
      if (e != cause) {
        cause.addSuppressed(e);
      }
    }
    // An exception after the stop is most likely its interrupt, and says nothing about the item.
    if (stage.spec.errors()
        && !network.stopped
        && thrown instanceof Exception exception
        && !(thrown instanceof Fatal)) {
      job.output = new Failed<>(requireNonNull(job.item), exception);
      job.failed = true;
      return true;
    }
    stage.abandoned.add(job);
    if (!(network.stopped && stage.spec.errors() && cause instanceof Exception)) {
      fail(cause);
    }
    return false;
  }

  /** Hands a job to the outflow. It keeps its item only while more results may be read. */
  private void put(Job job) {
    if (job.output == null) {
      job.clear();
      stage.outflow.gone(job);
      return;
    }
    if (job.unread == null) {
      job.item = null;
    }
    stage.outflow.ready(job);
  }

  /** What fails the connector even if the stage has a node for errors. */
  private static final class Fatal extends RuntimeException {
    private static final long serialVersionUID = 1;

    Fatal(Throwable cause) {
      super(null, cause, false, false);
    }
  }
}
