package dev.weir.differential;

/** The user's code in every random connector. The channel's number makes each use differ. */
public final class Functions {
  private Functions() {}

  public static boolean filter(int channel, Object item) {
    return Math.floorMod(transform(channel, item), 3) != 0;
  }

  public static Integer transform(int channel, Object... items) {
    int hash = channel + 1;
    for (Object item : items) {
      hash = (hash + (item instanceof Integer number ? number : 7)) * 0x9E3779B1;
      hash ^= hash >>> 15;
    }
    return hash;
  }

  public static Integer initial(int channel) {
    return -1 - channel;
  }
}
