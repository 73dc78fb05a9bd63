package dev.weir.runtime.threads;

/** Something to do at a time, maybe again and again. Its one clock's lock guards the fields. */
public abstract class Alarm {

  /** Whether it is worth spinning for, as even the usual lateness of a timer would do harm. */
  final boolean punctual;

  long due;

  /** Orders the alarms that are due at the same time. */
  long turn;

  /** Where it is in the {@link AlarmQueue}. */
  int position;

  /** Whether it is in the queue. Read by any thread. */
  volatile boolean set;

  boolean cancelled;

  protected Alarm(boolean punctual) {
    this.punctual = punctual;
  }

  /** Tells whether it has yet to begin ringing. */
  protected final boolean isSet() {
    return set;
  }

  /** Does what has come due. It may block. */
  protected abstract void ring();

  /** Is called, by a manual clock, for all the alarms of one instant before any of them rings. */
  protected void announce() {}

  /** Rings for a manual clock, and so leaves as little as it can to other threads. */
  protected void ringToEnd() {
    ring();
  }
}
