package dev.weir.planner.declare;

/** What expansion must know of a function or of a component's body. */
public interface MethodDefinition {
  String name();

  int arity();

  /** Returns whether it has type variables of its own, which each use of it infers anew. */
  boolean isGeneric();

  boolean isVoid();

  Site site();
}
