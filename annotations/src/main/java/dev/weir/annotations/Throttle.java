package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that passes an item in one step, but at most so many in any span of time, each as early
 * as that allows.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Throttle.List.class)
public @interface Throttle {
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
   * The most items that pass in any span of {@link #per}. Give this or {@link #permitsOf}.
   *
   * @return at least 1
   */
  int permits() default 0;

  /**
   * The permits as an expression over parameters and indices, in place of {@link #permits}.
   *
   * @return an integer expression
   */
  String permitsOf() default "";

  /**
   * The length of the span.
   *
   * @return a time, such as {@code "50ms"}, {@code "1.5s"} or {@code "PT2M"}
   */
  String per();

  /**
   * Lets the builder set the rate: {@code "api"} adds {@code apiRate(int, Duration)}.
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

  /** Holds repeated {@link Throttle} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Throttle[] value();
  }
}
