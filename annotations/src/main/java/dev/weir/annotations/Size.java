package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Gives the length of a list of ports. Port {@code i} of the method {@code in} is attached to the
 * node {@code in[i]}.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Size {
  /**
   * The length, over the connector's parameters.
   *
   * @return an integer expression
   */
  String value();
}
