package dev.weir.annotations;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class whose instances run on threads that a connector starts.
 *
 * <p>The class has one method whose parameters are all {@link Port}s: its body, which may throw
 * anything. When the body of the last replica returns, the ports close. A {@code
 * PortClosedException} that escapes is a normal end; any other throwable fails the connector.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Component {}
