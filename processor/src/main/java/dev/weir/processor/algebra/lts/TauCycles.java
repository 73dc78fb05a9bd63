package dev.weir.processor.algebra.lts;

import java.util.Arrays;

/** Finds the cycles of hidden steps, by Tarjan's algorithm without recursion. */
final class TauCycles {
  private TauCycles() {}

  /** Numbers the strongly connected components so that no hidden step leads to a higher number. */
  static int[] components(StateGraph graph) {
    int[] component = new int[graph.states];
    Arrays.fill(component, -1);
    int[] visit = new int[graph.states];
    int[] low = new int[graph.states];
    int[] next = graph.first.clone();
    Ints path = new Ints();
    Ints open = new Ints();
    int visits = 0;
    int components = 0;
    for (int root = 0; root < graph.states; root++) {
      if (visit[root] == 0) {
        path.add(root);
      }
      while (!path.isEmpty()) {
        int state = path.get(path.size() - 1);
        if (visit[state] == 0) {
          visit[state] = ++visits;
          low[state] = visits;
          open.add(state);
        }
        int t = next[state];
        if (t == graph.first[state + 1]) {
          path.pop();
          if (low[state] == visit[state]) {
            while (component[state] < 0) {
              component[open.pop()] = components;
            }
            components++;
          }
        } else if (graph.label[t] == StateGraph.TAU && visit[graph.target[t]] == 0) {
          // The transition is looked at again once its target has been searched.
          path.add(graph.target[t]);
        } else {
          if (graph.label[t] == StateGraph.TAU && component[graph.target[t]] < 0) {
            low[state] = Math.min(low[state], low[graph.target[t]]);
          }
          next[state]++;
        }
      }
    }
    return component;
  }
}
