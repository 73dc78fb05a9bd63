package dev.weir.connectors;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Keeps the operations at one port behind those that came earlier at another. The checks don't know
 * of it, and a connector that uses this one as a part does not inherit it, so it is not for users.
 */
@Target(ElementType.TYPE)
@interface Precedes {
  /** The port whose waiting operations are not overtaken. */
  String first();

  /** A port in the same region. */
  String second();
}
