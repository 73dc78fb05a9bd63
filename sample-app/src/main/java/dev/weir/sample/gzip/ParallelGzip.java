package dev.weir.sample.gzip;

import dev.weir.ConnectorFailedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Compresses a stream on several threads. */
public final class ParallelGzip {
  /**
   * Blocks differ in cost. With so many for each thread, all work on while one has a slow block.
   */
  private static final int BLOCKS_PER_THREAD = 8;

  /**
   * The sizes of a run.
   *
   * @param plainBytes how many bytes were read
   * @param packedBytes how many bytes were written
   */
  public record Totals(long plainBytes, long packedBytes) {}

  private ParallelGzip() {}

  /**
   * Writes all of a stream as one gzip member, and closes neither stream. The output is the same
   * for any number of threads. If this throws, what it wrote is not a valid gzip stream.
   *
   * @param in what to compress
   * @param out where to write it
   * @param threads how many compressors to run; fewer are used in a small heap
   * @return the sizes
   * @throws IOException if either stream throws it
   * @throws InterruptedException if the thread is interrupted
   */
  public static Totals compress(InputStream in, OutputStream out, int threads)
      throws IOException, InterruptedException {
    int compressors = usableThreads(threads);
    BlockWriter writer = new BlockWriter(out);
    try (WeirPipeline pipeline =
        WeirPipeline.builder()
            .compressThreads(compressors)
            .compressCapacity(Math.min(blockBudget(), BLOCKS_PER_THREAD * compressors))
            .write(writer::write)
            .build()) {
      for (Block block = new Block(in, null); block.length > 0; block = new Block(in, block)) {
        pipeline.plain().write(block);
        if (block.length < Block.SIZE) {
          break;
        }
      }
      pipeline.plain().close();
      pipeline.coordinator().join();
    } catch (ConnectorFailedException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
    return writer.finish();
  }

  /** Tells how many compressors a run gets: no more than half the heap can feed. */
  static int usableThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + ", but must be at least 1");
    }
    return Math.min(threads, blockBudget());
  }

  private static int blockBudget() {
    long blocks = Runtime.getRuntime().maxMemory() / 2 / Block.FOOTPRINT;
    return (int) Math.max(1, Math.min(blocks, Integer.MAX_VALUE / BLOCKS_PER_THREAD));
  }
}
