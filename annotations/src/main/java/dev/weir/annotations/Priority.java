package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Ranks the choices of a node or a router. It adds no channel.
 *
 * <p>With {@code from = {"urgent", "normal"}, to = "work"}, the node {@code work} takes from the
 * channel that comes from {@code normal} only if no step is enabled in which it takes from {@code
 * urgent}. With {@code from = "in", to = {"fast", "slow"}}, the same holds for the outputs of the
 * {@link Router} from {@code in}. Channels that are left out come last, and share evenly.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Priority.List.class)
public @interface Priority {
  /**
   * The nodes that the ranked channels come from, best first, or the one node that the router takes
   * from. An entry may be a slice, whose nodes rank in their order.
   *
   * @return nodes' names
   */
  String[] from();

  /**
   * The one node that chooses, or the router's outputs, best first. An entry may be a slice, whose
   * nodes rank in their order.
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

  /** Holds repeated {@link Priority} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Priority[] value();
  }
}
