package dev.weir.processor.read.source;

import dev.weir.planner.declare.Site;
import dev.weir.planner.graph.Problem;

/** A declaration names something that does not exist yet. Another processor may still write it. */
public final class MissingTypeException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Site site;

  MissingTypeException(String what, Site site) {
    super(
        "cannot find "
            + what
            + "; import it, put it on the class path, or run the processor that"
            + " generates it",
        null,
        false,
        false);
    this.site = site;
  }

  private MissingTypeException(MissingTypeException inner, Site use) {
    super(inner.getMessage(), null, false, false);
    this.site = inner.site.within(use);
  }

  public MissingTypeException within(Site use) {
    return new MissingTypeException(this, use);
  }

  /** Returns the error to report if no round brings it. */
  public Problem problem() {
    return new Problem(Problem.Severity.ERROR, "missing", String.valueOf(getMessage()), site);
  }
}
