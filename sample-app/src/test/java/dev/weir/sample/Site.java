package dev.weir.sample;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A web server on the loopback interface, which notes each request. An unknown path is a 404. */
final class Site implements AutoCloseable {
  interface Handler {
    void handle(HttpExchange exchange) throws IOException, InterruptedException;
  }

  final List<String> requests = new CopyOnWriteArrayList<>();
  private final Map<String, Handler> handlers = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  @SuppressWarnings("AddressSelection") // The URLs name this very address.
  Site() {
    try {
      server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  private void serve(HttpExchange exchange) throws IOException {
    requests.add(exchange.getRequestURI().toString());
    try (exchange) {
      handlers.getOrDefault(exchange.getRequestURI().getPath(), status(404)).handle(exchange);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  void on(String path, Handler handler) {
    handlers.put(path, handler);
  }

  static Handler linksTo(String... links) {
    return html(
        Stream.of(links).map(link -> "<a href='" + link + "'>x</a>").collect(Collectors.joining()));
  }

  static Handler html(String text) {
    return body("text/html", text.getBytes(UTF_8));
  }

  static Handler body(String type, byte[] bytes) {
    return exchange -> {
      exchange.getResponseHeaders().add("Content-Type", type);
      exchange.sendResponseHeaders(200, 0);
      exchange.getResponseBody().write(bytes);
      exchange.getResponseBody().flush();
    };
  }

  static Handler redirect(String location) {
    return exchange -> {
      exchange.getResponseHeaders().add("Location", location);
      status(302).handle(exchange);
    };
  }

  static Handler status(int status) {
    return exchange -> exchange.sendResponseHeaders(status, -1);
  }

  @Override
  public void close() {
    threads.shutdownNow();
    server.stop(0);
  }
}
