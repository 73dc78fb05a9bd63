package dev.weir.runtime.life;

import dev.weir.planner.table.Call;
import dev.weir.runtime.step.Code;

/** Finds the user's code behind a call in a table. */
public interface Linker {
  /** Binds one use of the code to what the builder was given for it. */
  Code link(Call call, Arguments arguments);
}
