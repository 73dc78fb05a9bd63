package dev.weir.sample.gzip;

import dev.weir.TakePort;
import dev.weir.WritePort;
import dev.weir.annotations.Component;
import dev.weir.annotations.Port;
import java.nio.ByteBuffer;
import java.util.zip.Deflater;

/**
 * Deflates blocks so that their outputs, joined in order, are one deflate stream: each may refer to
 * the input before it, ends on a byte boundary, and is not marked as the last.
 */
@Component
final class Compressor {
  void run(@Port("in") TakePort<Block> in, @Port("out") WritePort<Block> out)
      throws InterruptedException {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, /* nowrap= */ true);
    try {
      in.forEach(block -> out.write(deflate(block, deflater)));
    } finally {
      deflater.end();
    }
  }

  private static Block deflate(Block block, Deflater deflater) {
    deflater.reset();
    if (block.history.hasRemaining()) {
      deflater.setDictionary(block.history);
    }
    deflater.setInput(block.plain.array(), 0, block.plain.limit());
    deflater.deflate(block.packed.clear(), Deflater.SYNC_FLUSH);
    // A full buffer means that there may be more. Not every build of zlib keeps to the same bound.
    while (!block.packed.hasRemaining()) {
      block.packed = ByteBuffer.allocate(2 * block.packed.capacity()).put(block.packed.flip());
      deflater.deflate(block.packed, Deflater.SYNC_FLUSH);
    }
    block.packed.flip();
    return block;
  }
}
