package dev.weir.runtime.buffer;

import dev.weir.runtime.step.Buffer;
import dev.weir.runtime.step.BufferEnd;
import dev.weir.runtime.step.Region;
import org.jspecify.annotations.Nullable;

/** The second end of a buffer that gives nothing. */
final class NoOutlet extends BufferEnd {
  NoOutlet(Buffer buffer, Region region, int index) {
    super(buffer, false, region, index);
  }

  @Override
  protected boolean ready() {
    return false;
  }

  @Override
  protected @Nullable Object transfer(Object ignored) {
    return null;
  }

  @Override
  public boolean usableSince(long mark) {
    return false;
  }
}
