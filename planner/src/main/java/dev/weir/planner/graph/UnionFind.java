package dev.weir.planner.graph;

/** Disjoint sets of the numbers from 0. A set is named by its least member. */
public final class UnionFind {
  private final int[] parent;

  public UnionFind(int size) {
    parent = new int[size];
    for (int member = 0; member < size; member++) {
      parent[member] = member;
    }
  }

  private UnionFind(int[] parent) {
    this.parent = parent;
  }

  /** Returns the same sets, to be joined further on their own. */
  public UnionFind copy() {
    return new UnionFind(parent.clone());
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
