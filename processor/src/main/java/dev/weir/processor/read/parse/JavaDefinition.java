package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Definition;
import dev.weir.processor.read.source.Method;
import java.util.List;
import java.util.Map;
import javax.lang.model.type.TypeMirror;

/**
 * A definition, with what only the compiler needs of it.
 *
 * @param items the type of what is written or taken, by the port's name
 * @param otherMethods a connector's abstract methods that are not functions
 */
public record JavaDefinition(
    Definition definition, Map<String, TypeMirror> items, List<Method> otherMethods) {}
