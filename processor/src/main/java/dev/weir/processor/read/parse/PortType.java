package dev.weir.processor.read.parse;

import dev.weir.planner.declare.Definition.PortKind;
import dev.weir.planner.declare.Mistake;
import dev.weir.planner.declare.Site;
import dev.weir.processor.read.source.JavaTypes;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** What a {@code WritePort<X>}, {@code TakePort<X>} or {@code BroadcastPort<X>} says. */
record PortType(PortKind kind, TypeMirror item) {
  static boolean isPort(TypeMirror type) {
    return JavaTypes.is(type, "dev.weir.WritePort") || JavaTypes.is(type, "dev.weir.TakePort");
  }

  /** Returns null if the type is no port. */
  static @Nullable PortType of(TypeMirror type, JavaTypes types, Site site) {
    boolean broadcasts = JavaTypes.is(type, "dev.weir.BroadcastPort");
    if (!broadcasts && !isPort(type)) {
      return null;
    }
    boolean writes = JavaTypes.is(type, "dev.weir.WritePort");
    if (((DeclaredType) type).getTypeArguments().isEmpty()) {
      String raw = JavaTypes.describe(type, false);
      throw new Mistake(
          site, "port", raw + " is a raw type; give its item type, as in " + raw + "<String>");
    }
    TypeMirror item = ((DeclaredType) type).getTypeArguments().get(0);
    if (item.getKind() == TypeKind.WILDCARD) {
      WildcardType wildcard = (WildcardType) item;
      TypeMirror lower = writes ? wildcard.getSuperBound() : null;
      TypeMirror bound = lower == null ? wildcard.getExtendsBound() : lower;
      item = bound == null ? types.object() : bound;
    }
    PortKind giving = broadcasts ? PortKind.BROADCAST : PortKind.TAKE;
    return new PortType(writes ? PortKind.WRITE : giving, item);
  }

  /** Returns the element type of a {@code List}, or null if the type is something else. */
  static @Nullable TypeMirror listed(TypeMirror type) {
    if (!JavaTypes.is(type, "java.util.List") || JavaTypes.partsOf(type).isEmpty()) {
      return null;
    }
    TypeMirror element = JavaTypes.partsOf(type).get(0);
    return element.getKind() == TypeKind.WILDCARD
        ? ((WildcardType) element).getExtendsBound()
        : element;
  }
}
