package dev.weir.sample.links;

import dev.weir.Failed;
import dev.weir.WritePort;
import dev.weir.annotations.Connector;
import dev.weir.annotations.Fifo;
import dev.weir.annotations.Partition;
import dev.weir.annotations.Priority;
import dev.weir.annotations.Stage;
import dev.weir.annotations.Sync;
import dev.weir.annotations.Throttle;
import dev.weir.annotations.Transform;
import java.io.IOException;
import java.net.http.HttpTimeoutException;
import java.util.List;

/**
 * The link checker's protocol: a loop from fetching to the ledger and back, and a shorter one for
 * retries. Every request passes the throttle. Once {@link #start} is closed, the stages end when
 * both loops are empty.
 */
@Connector
@Sync(from = "start", to = "due")
// One page may bring any number of addresses, and a bounded fifo in a loop could fill and jam it.
@Fifo(from = "found", to = "due", capacity = Fifo.UNBOUNDED)
@Fifo(from = "again", to = "due", capacity = Fifo.UNBOUNDED, delay = "1s", name = "retry")
@Priority(
    from = {"again", "found"},
    to = "due")
@Throttle(from = "due", to = "allowed", permits = 1, per = "1s", name = "request")
interface Crawl {
  int ATTEMPTS = 3;

  /** One request for an address. Attempts count from 1. */
  record Visit(Address address, int attempt) {}

  WritePort<Visit> start();

  @Stage(from = "allowed", to = "answers", errors = "failed", ordered = false)
  Answer fetch(Visit visit) throws IOException;

  /** Returns the addresses that are new. It has one thread, so the ledger needs no lock. */
  @Stage(from = "answers", to = "found", many = true)
  List<Visit> enter(Answer answer);

  @Partition(
      from = "failed",
      to = {"hopeful", "hopeless"})
  static int judge(Failed<Visit> failed) {
    boolean mayPass =
        failed.cause() instanceof Fetcher.ServerException
            || failed.cause() instanceof HttpTimeoutException;
    return mayPass && failed.item().attempt() < ATTEMPTS ? 0 : 1;
  }

  @Transform(from = "hopeful", to = "again")
  static Visit nextAttempt(Failed<Visit> failed) {
    return new Visit(failed.item().address(), failed.item().attempt() + 1);
  }

  @Transform(from = "hopeless", to = "answers")
  static Answer giveUp(Failed<Visit> failed) {
    return new Answer.Broken(failed.item().address(), Fetcher.describe(failed.cause()));
  }
}
