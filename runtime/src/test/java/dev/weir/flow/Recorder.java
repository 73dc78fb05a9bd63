package dev.weir.flow;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Flow;
import java.util.concurrent.LinkedBlockingQueue;

/** A subscriber that keeps its signals, and requests nothing by itself. */
class Recorder implements Flow.Subscriber<Integer> {
  static final String COMPLETE = "complete";

  final BlockingQueue<Object> signals = new LinkedBlockingQueue<>();
  volatile Flow.Subscription subscription;

  static Recorder of(Flow.Publisher<Integer> publisher, long demand) {
    Recorder recorder = new Recorder();
    publisher.subscribe(recorder);
    if (demand > 0) {
      recorder.subscription.request(demand);
    }
    return recorder;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    this.subscription = subscription;
  }

  @Override
  public void onNext(Integer item) {
    signals.add(item);
  }

  @Override
  public void onError(Throwable error) {
    signals.add(error);
  }

  @Override
  public void onComplete() {
    signals.add(COMPLETE);
  }
}
