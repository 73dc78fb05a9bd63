package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that buffers items in order. In one step it accepts an item if it had room, gives out
 * the oldest if it had one, or both.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Fifo.List.class)
public @interface Fifo {
  /** The capacity of a fifo that the checks take as never full, as a loop that grows needs. */
  int UNBOUNDED = Integer.MAX_VALUE;

  /**
   * The node that items come from.
   *
   * @return a node's name
   */
  String from();

  /**
   * The node that items go to.
   *
   * @return a node's name
   */
  String to();

  /**
   * Exactly how many items the buffer holds. Memory is allocated as it fills.
   *
   * @return at least 1, or {@link #UNBOUNDED}
   */
  int capacity() default 1;

  /**
   * The capacity as an expression over parameters and indices, in place of {@link #capacity}.
   *
   * @return an integer expression
   */
  String capacityOf() default "";

  /**
   * How many {@code Token}s the buffer starts with.
   *
   * @return from 0 to the capacity
   */
  int tokens() default 0;

  /**
   * The number of tokens as an expression over parameters and indices, in place of {@link #tokens}.
   *
   * @return an integer expression
   */
  String tokensOf() default "";

  /**
   * A method of the interface, without parameters, whose value the buffer starts with.
   *
   * @return the method's name
   */
  String initial() default "";

  /**
   * How long after it came an item can leave. What the buffer starts with can leave at once.
   *
   * @return a time, such as {@code "50ms"}, {@code "1.5s"} or {@code "PT2M"}
   */
  String delay() default "";

  /**
   * Lets the builder set the capacity: {@code "work"} adds {@code workCapacity(int)}, and {@code
   * workDelay(Duration)} if there is a {@link #delay}.
   *
   * @return a Java identifier
   */
  String name() default "";

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Fifo} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Fifo[] value();
  }
}
