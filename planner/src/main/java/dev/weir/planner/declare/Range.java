package dev.weir.planner.declare;

/** An index or parameter with its first and last value, as in {@code i in 0..n-1}. */
public record Range(String name, Expression first, Expression last) {}
