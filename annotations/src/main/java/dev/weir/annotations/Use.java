package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Copies a {@link Connector} into this one, with private inner nodes, or attaches a {@link
 * Component}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
@Repeatable(Use.List.class)
public @interface Use {
  /**
   * What to use.
   *
   * @return a connector's interface or a component's class
   */
  Class<?> value();

  /**
   * Values for a connector's parameters, as in {@code "n = 2 * m"}.
   *
   * @return the values; one string may hold several, split by commas
   */
  String[] params() default {};

  /**
   * Joins ports to nodes of this connector, as in {@code "in = arrive"}. A port that is left out
   * joins the node of its own name.
   *
   * @return the bindings; one string may hold several, split by commas
   */
  String[] bind() default {};

  /**
   * The name of a component's builder method, or the prefix of a connector's builder methods.
   *
   * @return a Java identifier
   */
  String as() default "";

  /**
   * Repeats this annotation for each value of one or more indices, as in {@code "i in 0..n-1, j in
   * 0..i"}. A range includes both bounds and may be empty.
   *
   * @return the ranges, split by commas
   */
  String each() default "";

  /** Holds repeated {@link Use} annotations; the compiler writes it for you. */
  @Documented
  @Retention(RetentionPolicy.CLASS)
  @Target(ElementType.TYPE)
  @interface List {
    /**
     * The repeated annotations.
     *
     * @return the annotations, in source order
     */
    Use[] value();
  }
}
