package dev.weir.sample.gzip;

import dev.weir.ConnectorFailedException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Compresses a stream on several threads. */
public final class ParallelGzip {
  /** Blocks differ in cost. Fifos this deep let a lane work on while another has a slow one. */
  private static final int MAX_DEPTH = 8;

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
   * @param threads how many compressors to run; at most 32 are used, and fewer in a small heap
   * @return the sizes
   * @throws IOException if either stream throws it
   * @throws InterruptedException if the thread is interrupted
   */
  public static Totals compress(InputStream in, OutputStream out, int threads)
      throws IOException, InterruptedException {
    int lanes = usableThreads(threads);
    // A lane holds two fifos of blocks, and the one that it works on.
    int depth = Math.min(MAX_DEPTH, (blockBudget() / lanes - 1) / 2);
    BlockWriter writer = new BlockWriter(out);
    try (WeirPipeline pipeline =
        WeirPipeline.builder()
            .n(lanes)
            .plainCapacity(depth)
            .packedCapacity(depth)
            .reader(new BlockReader(in))
            .compressor(lane -> new Compressor())
            .writer(writer)
            .build()) {
      pipeline.coordinator().join();
    } catch (ConnectorFailedException e) {
      if (e.getCause() instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
    return writer.finish();
  }

  /** Tells how many compressors a run gets: at most 32, and no more than half the heap can feed. */
  static int usableThreads(int threads) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads is " + threads + ", but must be at least 1");
    }
    return Math.min(threads, Math.min(Pipeline.MAX_LANES, blockBudget() / 3));
  }

  private static int blockBudget() {
    long blocks = Runtime.getRuntime().maxMemory() / 2 / Block.FOOTPRINT;
    return (int) Math.max(3, Math.min(blocks, Pipeline.MAX_LANES * (2 * MAX_DEPTH + 1)));
  }
}
