package dev.weir.sample.links;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.channels.UnresolvedAddressException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Asks for one address. It follows no redirect: that is one more address, for the ledger to judge.
 */
final class Fetcher {
  /** An answer of 5xx, which another attempt may not get. */
  static final class ServerException extends IOException {
    private static final long serialVersionUID = 1;

    ServerException(int status) {
      super("HTTP " + status);
    }
  }

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final HttpClient client =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .followRedirects(HttpClient.Redirect.NEVER)
          .build();
  private final Duration timeout;
  private final int maxBytes;

  Fetcher(Duration timeout, int maxBytes) {
    this.timeout = timeout;
    this.maxBytes = maxBytes;
  }

  Answer fetch(Address address) throws IOException, InterruptedException {
    HttpResponse<CappedBody.Start> response = get(address);
    int status = response.statusCode();
    if (status / 100 == 5) {
      throw new ServerException(status);
    }
    Optional<String> location = response.headers().firstValue("Location");
    if (REDIRECTS.contains(status) && location.isPresent()) {
      return redirect(address, location.get());
    }
    if (status / 100 != 2) {
      return new Answer.Broken(address, "HTTP " + status);
    }
    String type = type(response.headers());
    return Html.isType(type)
        ? Html.read(address, type, response.body().bytes(), response.body().cut())
        : Answer.Found.withoutLinks(address);
  }

  /** A request's own timeout ends with the headers, and would let a body trickle for ever. */
  private HttpResponse<CappedBody.Start> get(Address address)
      throws IOException, InterruptedException {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address.toString()))
            .header("User-Agent", "weir-links")
            .build();
    CompletableFuture<HttpResponse<CappedBody.Start>> exchange =
        client.sendAsync(
            request,
            head ->
                new CappedBody(
                    head.statusCode() / 100 == 2 && Html.isType(type(head.headers()))
                        ? maxBytes
                        : 0));
    try {
      return exchange.get(timeout.toNanos(), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new HttpTimeoutException("timed out");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } finally {
      exchange.cancel(true);
    }
  }

  private static String type(HttpHeaders headers) {
    return headers.firstValue("Content-Type").orElse("");
  }

  private static Answer redirect(Address address, String header) {
    // The client makes a character of each byte of a header, and servers send UTF-8.
    String location = new String(header.getBytes(ISO_8859_1), UTF_8);
    try {
      return address
          .resolve(location, UTF_8)
          .<Answer>map(to -> new Answer.Moved(address, to))
          .orElse(Answer.Found.withoutLinks(address));
    } catch (URISyntaxException e) {
      return new Answer.Broken(address, "redirects to the malformed address " + location);
    }
  }

  /** Says why a fetch threw. The client's own exceptions often have no message. */
  static String describe(Exception thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnresolvedAddressException) {
        return "unknown host";
      }
    }
    if (thrown instanceof ConnectException) {
      return "cannot connect";
    }
    return Objects.requireNonNullElse(thrown.getMessage(), thrown.getClass().getSimpleName());
  }
}
