package dev.weir.sample.gzip;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;

/** Writes compressed blocks as one gzip member, in the format of RFC 1952. */
final class BlockWriter {
  /** The magic number and the deflate method, with no flags, time or operating system. */
  private static final byte[] HEADER = {0x1f, (byte) 0x8b, 8, 0, 0, 0, 0, 0, 0, (byte) 0xff};

  /** An empty deflate block that is marked as the last. */
  private static final byte[] LAST_BLOCK = {3, 0};

  private final OutputStream out;
  private final CRC32 crc = new CRC32();
  private long plainBytes;
  private long packedBytes;

  /** Writes the header. */
  BlockWriter(OutputStream out) throws IOException {
    this.out = out;
    write(HEADER, HEADER.length);
  }

  void write(Block block) throws IOException {
    plainBytes += block.length;
    crc.update(block.plain, 0, block.length);
    write(block.packed.array(), block.packed.limit());
  }

  /**
   * Writes the trailer, which must only follow a whole run: it would make half of one look whole.
   */
  ParallelGzip.Totals finish() throws IOException {
    ByteBuffer trailer = ByteBuffer.allocate(LAST_BLOCK.length + 2 * Integer.BYTES);
    trailer.order(ByteOrder.LITTLE_ENDIAN).put(LAST_BLOCK);
    trailer.putInt((int) crc.getValue()).putInt((int) plainBytes);
    write(trailer.array(), trailer.position());
    out.flush();
    return new ParallelGzip.Totals(plainBytes, packedBytes);
  }

  private void write(byte[] bytes, int length) throws IOException {
    out.write(bytes, 0, length);
    packedBytes += length;
  }
}
