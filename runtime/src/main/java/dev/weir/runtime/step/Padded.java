package dev.weir.runtime.step;

/** Puts a cache line before a subclass's fields. The package's description says why. */
public abstract class Padded {
  /** Fills the gap after the header, where the JVM would otherwise put a subclass's field. */
  int padGap;

  long padA, padB, padC, padD, padE, padF, padG;
}
