package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that gathers items into an unmodifiable {@code java.util.List}, which is never empty.
 *
 * <p>The list can leave when it is full, when its first item is {@link #within} old, or when no
 * more items can ever come. It grows until it leaves or is full.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Batch.List.class)
public @interface Batch {
  /**
   * The node that items come from.
   *
   * @return a node's name
   */
  String from();

  /**
   * The node that the lists go to.
   *
   * @return a node's name
   */
  String to();

  /**
   * How many items a full list has. Give this or {@link #sizeOf}.
   *
   * @return at least 1
   */
  int size() default 0;

  /**
   * The size as an expression over parameters and indices, in place of {@link #size}.
   *
   * @return an integer expression
   */
  String sizeOf() default "";

  /**
   * The age of its first item at which a list that is not full can leave. Without it, age does not
   * count.
   *
   * @return a time, such as {@code "50ms"}, {@code "1.5s"} or {@code "PT2M"}
   */
  String within() default "";

  /**
   * Lets the builder set both: {@code "rows"} adds {@code rowsSize(int)} and {@code
   * rowsWithin(Duration)}.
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

  /** Holds repeated {@link Batch} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Batch[] value();
  }
}
