package dev.weir.planner.declare;

/** A Java declaration that holds annotations: a type, a method or a parameter. */
public interface Holder {
  /** Returns it as a message would quote it: {@code Foo} or {@code bar()}. */
  String quote();

  /** Returns the simple name of the type that declares it, or that it is. */
  String ownerName();

  /** Returns the qualified name of the connector or component that has it, or that it is. */
  String qualifiedName();

  /** Returns a text that tells it from others, and lasts from one round to the next. */
  String id();
}
