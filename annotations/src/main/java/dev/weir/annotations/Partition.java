package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that passes an item to the output that the annotated method picks, and waits for that
 * one. It drops nothing.
 *
 * <p>The method takes the item and returns an {@code int}; the output is {@code Math.floorMod} of
 * that and the number of outputs. It may be static or default. If it is abstract, the builder has a
 * method of the same name that takes a lambda. It runs inside a step, and may run more than once
 * for an item: keep it quick and free of side effects. If it throws, the connector fails.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
@Repeatable(Partition.List.class)
public @interface Partition {
  /**
   * The node that items come from.
   *
   * @return a node's name
   */
  String from();

  /**
   * The nodes to pick from, counted from 0. An entry may be a slice, as in {@code "out[0..n-1]"}.
   *
   * @return nodes' names
   */
  String[] to();

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Partition} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.METHOD)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Partition[] value();
  }
}
