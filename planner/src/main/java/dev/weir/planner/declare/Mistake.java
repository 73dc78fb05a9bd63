package dev.weir.planner.declare;

/** An error in the user's declaration, thrown to give up on the piece that holds it. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  public final transient Site site;
  public final String tag;
  public final String text;

  public Mistake(Site site, String tag, String text) {
    super(text, null, false, false);
    this.site = site;
    this.tag = tag;
    this.text = text;
  }
}
