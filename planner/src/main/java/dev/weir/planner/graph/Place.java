package dev.weir.planner.graph;

/** Where something was declared. Only the stage that reads source looks inside. */
public interface Place {
  /** Returns the declaration as a message would quote it, such as an annotation's text. */
  String quote();
}
