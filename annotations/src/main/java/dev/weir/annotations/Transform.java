package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that takes one item from each of its input nodes in one step, and gives the annotated
 * method's result.
 *
 * <p>The method may be static or default. If it is abstract, the builder has a method of the same
 * name that takes a lambda. It runs inside a step, on whichever thread fires it, and may run more
 * than once for an item: keep it quick and free of side effects. If it throws or returns {@code
 * null}, the connector fails.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
@Repeatable(Transform.List.class)
public @interface Transform {
  /**
   * The nodes that the arguments come from, one for each parameter.
   *
   * @return nodes' names
   */
  String[] from();

  /**
   * The node that items go to.
   *
   * @return a node's name
   */
  String to();

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Transform} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.METHOD)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Transform[] value();
  }
}
