package dev.weir.planner.declare;

import dev.weir.planner.graph.Place;
import dev.weir.planner.graph.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A place in the source: a declaration, or an annotation on it, or one member of that annotation.
 *
 * @param use the {@code @Use} through which the connector being read reaches this place
 */
public record Site(
    Holder holder, @Nullable Annotation annotation, @Nullable String member, @Nullable Site use)
    implements Place {
  public static Site of(Holder holder) {
    return new Site(holder, null, null, null);
  }

  /** Returns this place as seen through a {@code @Use}. */
  public Site within(@Nullable Site outer) {
    return new Site(holder, annotation, member, outer);
  }

  /** Returns the place in the connector being read that leads here. */
  public Site outermost() {
    return use == null ? this : use.outermost();
  }

  public int depth() {
    return use == null ? 0 : use.depth() + 1;
  }

  /** Returns a text that tells this place from others, and lasts from one round to the next. */
  public String id() {
    String id = holder.id();
    return annotation == null ? id : id + "@" + annotation.kind() + annotation.ordinal() + member;
  }

  @Override
  public String quote() {
    return annotation == null ? holder.quote() : annotation.quote();
  }

  /** Returns the message for a problem here, which is to be shown at the place {@code shown}. */
  public String describe(Problem problem, Site shown) {
    String message = "[weir:" + problem.tag() + "] " + problem.message();
    return shown.equals(this) ? message : message + "\n  in " + holder.ownerName() + ": " + quote();
  }
}
