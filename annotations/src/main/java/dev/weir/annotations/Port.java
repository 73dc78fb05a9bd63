package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a {@code WritePort} or {@code TakePort} parameter of a {@link Component}'s body. */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.PARAMETER)
public @interface Port {
  /**
   * The port's name, which is also its node unless {@link Use#bind} says otherwise.
   *
   * @return the name
   */
  String value();
}
