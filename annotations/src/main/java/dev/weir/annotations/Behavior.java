package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Defines a channel of one's own, on a {@link Connector} whose ports are the channel's ends. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Behavior {
  /**
   * Process equations in the notation of mCRL2, split by semicolons, as in {@code "Toggle = in|left
   * . in|right . Toggle"}. The first is the start. The actions are the ports.
   *
   * @return the equations
   */
  String value();

  /**
   * Which item each take port gives: {@code "a -> b"} means that {@code b} gives the item that
   * {@code a} accepted last, in this step or an earlier one. {@code "held a -> b"} means the item
   * that {@code a} accepted last before this step. With one write port, the first is the default
   * for every take port. Otherwise a take port with no flow gives {@code Token}s.
   *
   * @return the flows; one string may hold several, split by commas
   */
  String[] flows() default {};
}
