package dev.weir.planner.table;

import java.util.List;

/** One use of a function inside a step, and where its arguments come from. */
public record Site(Call call, List<Value> arguments) {}
