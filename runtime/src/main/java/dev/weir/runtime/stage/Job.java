package dev.weir.runtime.stage;

import static java.util.Objects.requireNonNull;

import dev.weir.runtime.threads.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One item on its way through a stage. A store to its state hands it from a worker to the outflow.
 */
final class Job {
  private static final VarHandle NEXT = Handles.field(MethodHandles.lookup(), "next", Job.class);

  /** It waits for a worker, or one has it. */
  static final int UNFINISHED = 0;

  /** It has an output that can leave. */
  static final int READY = 1;

  /** It has nothing more to give. */
  static final int GONE = 2;

  /** Its position among all that the stage has accepted, from 1. */
  final long number;

  volatile int state;

  /** The job that came next, for as long as anything needs to know. */
  volatile @Nullable Job next;

  @Nullable Object item;
  @Nullable Object key;

  /** What leaves next, and whether that is for the errors. */
  @Nullable Object output;

  boolean failed;

  /** The results of a collection, and the position of the one after the output. */
  @Nullable Object @Nullable [] results;

  int position;

  /** The results that are read one at a time, and the stream to close after them. */
  @Nullable Iterator<?> unread;

  @Nullable Stream<?> stream;

  Job(long number, @Nullable Object item) {
    this.number = number;
    this.item = item;
  }

  /** Makes the collection's next result the output, and tells whether there was one. */
  boolean advance() {
    if (results == null || position == results.length) {
      return false;
    }
    output = results[position];
    results[position++] = null;
    return true;
  }

  /** Forgets the next job, or a worker that still refers to this one would keep all later ones. */
  void unlink() {
    NEXT.setRelease(this, (Job) null);
  }

  /** Lets go of all that it holds, since the job itself may stay at the front of a list. */
  void clear() {
    item = null;
    key = null;
    output = null;
    results = null;
  }

  /** Hands over its results, and its item too unless those are all. */
  void drain(Consumer<Object> items) {
    if (state == READY) {
      do {
        items.accept(requireNonNull(output));
      } while (advance());
    }
    if (item != null) {
      items.accept(item);
    }
  }
}
