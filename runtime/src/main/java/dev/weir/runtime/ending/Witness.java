package dev.weir.runtime.ending;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A step whose gates were all proved to be supplied before it was, or all but one. */
final class Witness {
  /** The gate with no proof, if any. The step is then good only for supplying its opposite. */
  final @Nullable Need spared;

  /** The same step with no gate spared, once that has been proved. */
  @Nullable Witness whole;

  /** The gates that it proves to be supplied, and those that it proves to be in a live step. */
  final List<Need> supplies = new ArrayList<>(0);

  final List<Need> enlivens = new ArrayList<>(0);

  /** Whether something that it rests on has given way. */
  boolean fallen;

  Witness(@Nullable Need spared) {
    this.spared = spared;
  }
}
