package dev.weir.sample.gzip;

import java.nio.ByteBuffer;

/** A piece of the input and its compressed form. One component at a time owns it. */
final class Block {
  /** How much input a block holds. The output depends on this, and not on the thread count. */
  static final int SIZE = 256 * 1024;

  /** How far back deflate can refer. */
  static final int WINDOW = 32 * 1024;

  /** Room for input that does not compress, which deflate stores with a few bytes of headers. */
  private static final int PACKED_SIZE = SIZE + 1024;

  /** About how much heap a block takes. */
  static final int FOOTPRINT = WINDOW + SIZE + PACKED_SIZE;

  /** The input just before this block; none for the first. */
  final ByteBuffer history = ByteBuffer.allocate(WINDOW);

  final ByteBuffer plain = ByteBuffer.allocate(SIZE);

  ByteBuffer packed = ByteBuffer.allocate(PACKED_SIZE);
}
