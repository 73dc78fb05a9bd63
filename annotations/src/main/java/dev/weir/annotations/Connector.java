package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Declares a connector: the protocol between threads, as a graph of channels.
 *
 * <p>The channels are annotations on the interface and its methods. Each method that returns a
 * {@code WritePort}, {@code TakePort} or {@code BroadcastPort} is a port, attached to the node of
 * its name. For an interface {@code Foo}, the processor writes the implementation {@code WeirFoo}
 * in the same package.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Connector {
  /**
   * Integer parameters for use in indices, ranges and sizes. {@code "n = 3"} gives a value that
   * {@link Use#params} may replace. {@code "n in 1..32"}, or {@code "n in 1.."} with no upper
   * bound, adds a builder method {@code n(int)} that picks a size. javac checks and compiles a
   * small range whole, and otherwise the first sizes; {@code build()} plans the others.
   *
   * @return the parameters; one string may hold several, split by commas
   */
  String[] params() default {};

  /**
   * Whether each synchronous region runs on its own. If not, the whole connector is one region
   * under one lock, which is useful only as a baseline.
   *
   * @return whether to split
   */
  boolean split() default true;
}
