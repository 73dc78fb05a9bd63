package dev.weir.runtime.step;

import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** The fields of a region that hardly change. They come first, as part of its padding. */
@SuppressWarnings("NullAway.Init") // Generated subclasses take no arguments; see Region.attach.
public abstract class RegionParts {
  public Network network;
  public Outline outline;
  public Gate[] gates;

  /** Its functions and its losses; null while it has neither. */
  volatile @Nullable UserCode userCode;

  /** The signals of the gates after the first 64, if there are more. */
  long @Nullable [] moreSignals;

  /** The threads that have given up spinning for the lock; null until one has. */
  volatile @Nullable ConcurrentLinkedQueue<Thread> parked;

  /** Fills the gap that the JVM would otherwise give to a subclass's field. */
  int padGap;

  long padA, padB;
}
