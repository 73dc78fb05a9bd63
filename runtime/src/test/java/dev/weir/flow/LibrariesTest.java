package dev.weir.flow;

import static com.google.common.truth.Truth.assertThat;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static reactor.adapter.JdkFlowAdapter.flowPublisherToFlux;
import static reactor.adapter.JdkFlowAdapter.publisherToFlowPublisher;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.weir.ConnectorFailedException;
import dev.weir.Flows;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Flow;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import reactor.core.publisher.Flux;

/** The adapters against Reactor, and against the JDK's HTTP client and a server on loopback. */
@Timeout(120)
class LibrariesTest {
  private static final List<Integer> ITEMS = IntStream.range(0, 20_000).boxed().toList();

  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private final WeirBuffer<Integer> buffer = WeirBuffer.create();
  private final WeirBuffer<ByteBuffer> body = WeirBuffer.create();
  private HttpServer server;

  @AfterEach
  void stop() {
    thread.shutdown();
    if (server != null) {
      server.stop(0);
    }
  }

  private Flux<Integer> through(Flux<Integer> source, Executor executor) {
    publisherToFlowPublisher(source)
        .subscribe(Flows.subscriber(buffer.in(), buffer.coordinator()::fail, executor));
    return flowPublisherToFlux(Flows.publisher(buffer.out(), executor));
  }

  @Test
  void fluxPassesWholeAndInOrder() {
    assertThat(through(Flux.fromIterable(ITEMS), thread).limitRate(7).collectList().block())
        .isEqualTo(ITEMS);
  }

  @Test
  void executorThatRunsTasksAtOnceDoesNotOverflowTheStack() {
    assertThat(through(Flux.range(0, 1_000_000), Runnable::run).count().block())
        .isEqualTo(1_000_000);
  }

  @Test
  void errorOfAFluxComesOutAtTheOtherSide() {
    Exception cause = new IOException("broken");

    Flux<Integer> out = through(Flux.range(0, 100).concatWith(Flux.error(cause)), thread);

    assertThat(assertThrows(ConnectorFailedException.class, out::blockLast))
        .hasCauseThat()
        .isSameInstanceAs(cause);
  }

  @Test
  void takingAFewCancelsAnEndlessSource() throws Exception {
    CountDownLatch cancelled = new CountDownLatch(1);

    Flux<Integer> out = through(Flux.just(1).repeat().doOnCancel(cancelled::countDown), thread);

    assertThat(out.take(3).collectList().block()).containsExactly(1, 1, 1);
    cancelled.await();
  }

  @Test
  void retryFailsAndDoesNotCompleteShort() {
    Flux<Integer> retried =
        through(Flux.fromIterable(ITEMS), thread).map(item -> 1 / (item - 5)).retry(2);

    assertThrows(IllegalStateException.class, retried::blockLast);
  }

  @Test
  void bodyIsSentFromAPortAndReadIntoAnother() throws Exception {
    List<String> lines = ITEMS.subList(0, 500).stream().map(String::valueOf).toList();
    try (WeirBuffer<String> reply = WeirBuffer.create()) {
      var response =
          client()
              .sendAsync(
                  post("/echo"),
                  BodyHandlers.fromLineSubscriber(
                      Flows.subscriber(reply.in(), reply.coordinator()::fail, thread)));
      for (String line : lines) {
        body.in().write(UTF_8.encode(line + "\n"));
      }
      body.in().close();

      assertThat(reply.out().stream().toList()).isEqualTo(lines);
      assertThat(response.get().statusCode()).isEqualTo(200);
    }
  }

  @Test
  void redirectThatResendsTheBodyFailsAndDoesNotSendAnEmptyOne() throws Exception {
    body.in().write(UTF_8.encode("all of it"));
    body.in().close();

    var response = client().sendAsync(post("/moved"), BodyHandlers.ofString());

    assertThat(assertThrows(ExecutionException.class, response::get))
        .hasMessageThat()
        .contains("can't be sent again");
  }

  @Test
  void failureOfTheConnectorFailsTheRequest() throws Exception {
    var response = client().sendAsync(post("/echo"), BodyHandlers.ofString());
    body.in().write(UTF_8.encode("half of it"));

    body.coordinator().fail(new Exception("broken"));

    assertThat(assertThrows(ExecutionException.class, response::get))
        .hasMessageThat()
        .contains("broken");
  }

  private static HttpClient client() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .proxy(HttpClient.Builder.NO_PROXY)
        .followRedirects(HttpClient.Redirect.NORMAL)
        .build();
  }

  private HttpRequest post(String path) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    server = HttpServer.create(new InetSocketAddress(loopback, 0), 0);
    server.createContext("/", LibrariesTest::answer);
    server.start();
    URI uri =
        new URI(
            "http",
            null,
            loopback.getHostAddress(),
            server.getAddress().getPort(),
            path,
            null,
            null);
    Flow.Publisher<ByteBuffer> bytes = Flows.publisher(body.out(), thread);
    return HttpRequest.newBuilder(uri).POST(BodyPublishers.fromPublisher(bytes)).build();
  }

  private static void answer(HttpExchange exchange) throws IOException {
    try (exchange) {
      byte[] bytes = exchange.getRequestBody().readAllBytes();
      if (exchange.getRequestURI().getPath().equals("/moved")) {
        exchange.getResponseHeaders().add("Location", "/echo");
        exchange.sendResponseHeaders(307, -1);
      } else {
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(bytes);
      }
    }
  }
}
