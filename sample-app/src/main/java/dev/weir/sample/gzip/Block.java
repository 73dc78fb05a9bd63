package dev.weir.sample.gzip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** A piece of the input and its compressed form. One thread at a time owns it. */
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
  private final byte[] history;

  final byte[] plain = new byte[SIZE];
  final int length;
  ByteBuffer packed = ByteBuffer.allocate(PACKED_SIZE);

  /** Reads the next block of a stream, given the one before, which is full. */
  Block(InputStream in, @Nullable Block previous) throws IOException {
    history =
        previous == null ? new byte[0] : Arrays.copyOfRange(previous.plain, SIZE - WINDOW, SIZE);
    length = in.readNBytes(plain, 0, SIZE);
  }

  /**
   * Compresses the block so that all blocks, joined in order, are one deflate stream: each may
   * refer to the input before it, ends on a byte boundary, and is not marked as the last.
   */
  Block deflate() {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, /* nowrap= */ true);
    try {
      if (history.length > 0) {
        deflater.setDictionary(history);
      }
      deflater.setInput(plain, 0, length);
      deflater.deflate(packed, Deflater.SYNC_FLUSH);
      // A full buffer means that there may be more. Not every build of zlib keeps to the same
      // bound.
      while (!packed.hasRemaining()) {
        packed = ByteBuffer.allocate(2 * packed.capacity()).put(packed.flip());
        deflater.deflate(packed, Deflater.SYNC_FLUSH);
      }
    } finally {
      deflater.end();
    }
    packed.flip();
    return this;
  }
}
