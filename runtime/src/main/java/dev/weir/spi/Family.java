package dev.weir.spi;

import dev.weir.planner.family.Declaration;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sizes of a connector that the compiler has not planned. Each is planned when it is first
 * built, and kept while memory allows.
 */
public final class Family {
  /** A plan that the collector may take. A large one has many megabytes. */
  private static final class Kept extends SoftReference<Blueprint> {
    final Slot slot;

    Kept(Blueprint blueprint, Slot slot, ReferenceQueue<Blueprint> collected) {
      super(blueprint, collected);
      this.slot = slot;
    }
  }

  /** One size. Its lock makes threads wait for one plan, and holds up no other size. */
  private final class Slot {
    private final Map<String, Integer> size;
    private @Nullable Kept kept;

    Slot(Map<String, Integer> size) {
      this.size = size;
    }

    synchronized Blueprint blueprint() {
      Blueprint blueprint = kept == null ? null : kept.get();
      if (blueprint == null) {
        kept = null;
        try {
          blueprint = new Blueprint(declaration.plan(size, listSteps));
          kept = new Kept(blueprint, this, collected);
        } finally {
          if (kept == null) {
            slots.remove(size, this);
          }
        }
      }
      return blueprint;
    }
  }

  private final Declaration declaration;
  private final List<String> parameters;
  private final boolean listSteps;
  private final Map<Map<String, Integer>, Slot> slots = new ConcurrentHashMap<>();
  private final ReferenceQueue<Blueprint> collected = new ReferenceQueue<>();

  private Family(String[] lines, boolean listSteps) {
    this.declaration = Declaration.read(String.join("", lines));
    this.parameters = declaration.parameters();
    this.listSteps = listSteps;
  }

  /**
   * Reads a connector's declaration.
   *
   * @param lines the compiler's text, in pieces
   * @return its sizes
   */
  public static Family of(String... lines) {
    return new Family(lines, true);
  }

  /**
   * Likewise, but every region will have the factored form, so that tests can compare the forms.
   *
   * @param lines the compiler's text, in pieces
   * @return its sizes
   */
  public static Family factored(String... lines) {
    return new Family(lines, false);
  }

  /**
   * Returns the blueprint of the size that a builder has picked.
   *
   * @param settings what the builder was given
   * @return the blueprint
   * @throws IllegalArgumentException if the connector is faulty or too large at that size
   */
  public Blueprint blueprint(Settings settings) {
    Map<String, Integer> size = new LinkedHashMap<>();
    for (String parameter : parameters) {
      size.put(parameter, settings.size(parameter));
    }
    for (Reference<?> gone = collected.poll(); gone != null; gone = collected.poll()) {
      Slot slot = ((Kept) gone).slot;
      slots.remove(slot.size, slot);
    }
    return slots.computeIfAbsent(size, Slot::new).blueprint();
  }
}
