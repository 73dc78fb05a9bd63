package dev.weir.sample.links;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse.BodySubscriber;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Reads a body up to a cap, and hangs up on one that goes on. */
final class CappedBody implements BodySubscriber<CappedBody.Start> {
  /** The bytes up to the cap, and whether there were more. */
  @SuppressWarnings("ArrayRecordComponent") // It only hands the bytes over.
  record Start(byte[] bytes, boolean cut) {}

  private final int cap;
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final CompletableFuture<Start> result = new CompletableFuture<>();
  private Flow.@Nullable Subscription subscription;

  CappedBody(int cap) {
    this.cap = cap;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    this.subscription = subscription;
    if (cap == 0) {
      hangUp();
    } else {
      subscription.request(Long.MAX_VALUE);
    }
  }

  @Override
  public void onNext(List<ByteBuffer> buffers) {
    for (ByteBuffer buffer : buffers) {
      byte[] part = new byte[Math.min(buffer.remaining(), cap - bytes.size())];
      buffer.get(part);
      bytes.writeBytes(part);
      if (buffer.hasRemaining() && !result.isDone()) {
        hangUp();
      }
    }
  }

  private void hangUp() {
    result.complete(new Start(bytes.toByteArray(), true));
    requireNonNull(subscription).cancel();
  }

  @Override
  public void onError(Throwable cause) {
    result.completeExceptionally(cause);
  }

  @Override
  public void onComplete() {
    result.complete(new Start(bytes.toByteArray(), false));
  }

  @Override
  public CompletionStage<Start> getBody() {
    return result;
  }
}
