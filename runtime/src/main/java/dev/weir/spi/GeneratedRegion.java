package dev.weir.spi;

import dev.weir.runtime.step.ListedRegion;

/** A region whose steps the compiler has written out, each as a mask and a method. */
public abstract class GeneratedRegion extends ListedRegion {
  /** Creates a region that is not yet part of a connector. */
  protected GeneratedRegion() {}
}
