package dev.weir.planner.graph;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers from 0. A set is named by its least member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  public int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  public void union(int one, int other) {
    int a = find(one);
    int b = find(other);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
}
