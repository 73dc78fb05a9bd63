package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A claim about a connector that the compiler proves. It must hold between any two steps, whatever
 * threads, functions and time do.
 *
 * <pre>{@code
 * @Invariant("count(in[0..n-1]) - count(out) <= 2*n")
 * }</pre>
 *
 * <p>{@code count(x)} is how many steps have moved an item through the node {@code x} so far,
 * summed over a slice. A claim compares sums of counts, integers and parameters, with {@code + - *
 * < <= == != >= > ! && ||} and brackets.
 *
 * <p>A run that breaks it is an error, and a claim that is neither proved nor refuted is a warning.
 * Claims are about the declared capacities and the sizes that the compiler checks. They cost
 * nothing at run time.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Invariant.List.class)
public @interface Invariant {
  /**
   * What must always hold.
   *
   * @return the claim
   */
  String value();

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Invariant} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Invariant[] value();
  }
}
