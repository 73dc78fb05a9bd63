package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A channel that calls the annotated method exactly once for each item, on threads of its own. The
 * method may block, throw and keep state.
 *
 * <p>The method may be static or default. If it is abstract, the builder has a method of the same
 * name that takes a lambda. With one thread, or for one key, each call happens-before the next. A
 * {@code null} result fails the connector.
 *
 * <p>A stage accepts an item when it has room and an idle thread. For the end of the stream it is a
 * buffer that holds the items that it works on, so a loop through a stage ends by itself.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
@Repeatable(Stage.List.class)
public @interface Stage {
  /**
   * The node that items come from.
   *
   * @return a node's name
   */
  String from();

  /**
   * The node that results go to. A {@code void} method has none.
   *
   * @return a node's name
   */
  String to() default "";

  /**
   * How many calls run at once. For a method {@code fetch}, the builder has {@code
   * fetchThreads(int)}.
   *
   * @return at least 1
   */
  int threads() default 1;

  /**
   * The number of threads as an expression over parameters and indices, in place of {@link
   * #threads}.
   *
   * @return an integer expression
   */
  String threadsOf() default "";

  /**
   * The most items inside the stage, finished or not. If it is left out, there is room for four for
   * each thread. For a method {@code fetch}, the builder has {@code fetchCapacity(int)}.
   *
   * @return at least 1, if it is given
   */
  int capacity() default 0;

  /**
   * The capacity as an expression over parameters and indices, in place of {@link #capacity}.
   *
   * @return an integer expression
   */
  String capacityOf() default "";

  /**
   * Whether results and errors leave in the order in which their items came. If not, they leave as
   * they finish.
   *
   * @return whether to keep the order
   */
  boolean ordered() default true;

  /**
   * A method of the interface that gives an item's key. Items with equal keys run one at a time, in
   * order.
   *
   * @return the method's name
   */
  String key() default "";

  /**
   * Whether the method returns an {@code Iterable}, a {@code Stream} or an {@code Optional}, each
   * of whose elements is a result. It is read as results leave, and a stream is closed.
   *
   * @return whether one item may have any number of results
   */
  boolean many() default false;

  /**
   * The node that gets a {@code Failed} for each item whose call throws an {@code Exception}.
   * Without one, and for an {@code Error}, the connector fails.
   *
   * @return a node's name
   */
  String errors() default "";

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Stage} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.METHOD)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Stage[] value();
  }
}
