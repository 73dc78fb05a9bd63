package dev.weir.processor.read.source;

import java.util.Set;
import javax.lang.model.element.TypeElement;

/** The names that Java, and the generated class, have taken. */
public final class JavaNames {
  /** Object's methods, which neither a port nor a builder method may be named after. */
  public static final Set<String> OBJECT_METHODS =
      Set.of(
          "clone",
          "equals",
          "finalize",
          "getClass",
          "hashCode",
          "notify",
          "notifyAll",
          "toString",
          "wait");

  private JavaNames() {}

  /** Returns {@code Outer.Inner}: a type's name within its package. */
  public static String nested(TypeElement type) {
    String own = type.getSimpleName().toString();
    return type.getEnclosingElement() instanceof TypeElement outer
        ? nested(outer) + "." + own
        : own;
  }

  /** Returns the simple name of the class that is generated for a connector. */
  public static String generated(TypeElement connector) {
    return "Weir" + nested(connector).replace('.', '_');
  }
}
