package dev.weir.processor.plan;

import java.util.stream.IntStream;

/** Disjoint sets of the numbers from 0. A set is named by its least member. */
final class UnionFind {
  private final int[] parent;

  UnionFind(int size) {
    parent = IntStream.range(0, size).toArray();
  }

  int find(int member) {
    int at = member;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }

  void union(int one, int other) {
    int a = find(one);
    int b = find(other);
    parent[Math.max(a, b)] = Math.min(a, b);
  }
}
