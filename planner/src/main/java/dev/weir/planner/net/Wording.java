package dev.weir.planner.net;

import dev.weir.planner.graph.Spelling;
import dev.weir.planner.plan.Plan;
import dev.weir.planner.plan.Store;
import java.util.List;

/** Phrases that the messages of several checks share. */
public final class Wording {
  public static final int NAMES_SHOWN = 8;

  private Wording() {}

  /** Says what a finding depends on, of all that the builder can set. */
  public static String when(String size, Plan plan) {
    boolean settable = false;
    for (Store store : plan.stores()) {
      Buffer buffer = Buffer.of(store);
      settable |= buffer != null && !buffer.isSink() && buffer.declared().setting() != null;
    }
    return (size.isEmpty() ? "" : " when " + size)
        + (settable ? " at the declared capacities" : "");
  }

  /** Quotes the first few of some names, and counts the others. */
  public static String quoted(List<String> names) {
    return Spelling.firstFew(names.stream().map(name -> '"' + name + '"').toList(), NAMES_SHOWN);
  }
}
