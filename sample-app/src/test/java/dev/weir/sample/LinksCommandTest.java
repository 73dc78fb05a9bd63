package dev.weir.sample;

import static com.google.common.truth.Truth.assertThat;
import static dev.weir.sample.Site.body;
import static dev.weir.sample.Site.html;
import static dev.weir.sample.Site.linksTo;
import static dev.weir.sample.Site.redirect;
import static dev.weir.sample.Site.status;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class LinksCommandTest {
  private final Site site = new Site();
  private final Site other = new Site();

  @AfterEach
  void nothingLeftTheOrigin() {
    site.close();
    other.close();
    assertThat(other.requests).isEmpty();
  }

  private Run check(Object... options) {
    Stream<Object> usual = Stream.of("links", site.url("/"), "--rate", 10_000, "--retry-delay", 1);
    Run run = Run.of(Stream.concat(usual, Stream.of(options)).toArray());
    return new Run(
        run.status(), run.out().replace(site.url(""), ""), run.err().replace(site.url(""), ""));
  }

  /** Returns the lines before the totals. */
  private static List<String> broken(Run run) {
    assertThat(run.status()).isEqualTo(1);
    List<String> lines = run.out().lines().toList();
    assertThat(lines.get(lines.size() - 1)).contains("checked, " + (lines.size() - 1) + " broken");
    return lines.subList(0, lines.size() - 1);
  }

  @Test
  void eachAddressIsFetchedOnceHoweverItIsSpelt() {
    site.on(
        "/",
        linksTo("a", "/a#x", "./b/../a", site.url("/%61"), "", "#top", "a?", "a?p=1", "mailto:x"));
    site.on("/a", linksTo("/", "?p=1", "a b", "a%20b"));
    site.on("/a b", linksTo());

    assertThat(check().lines()).containsExactly("4 addresses checked, 0 broken links");
    assertThat(site.requests).containsExactly("/", "/a", "/a?p=1", "/a%20b");
  }

  @Test
  void aBrokenLinkIsPrintedForEachPageThatHasIt() {
    site.on("/", html("<a href=gone></a><a href=gone#2></a><a href=a></a><img src=i.png>"));
    site.on("/a", linksTo("b"));
    site.on("/b", html("<area href=gone><img srcset='i.png 1x,j,k.png 2x, a, b'>"));

    assertThat(broken(check()))
        .containsExactly(
            "/: /gone (HTTP 404)",
            "/: /i.png (HTTP 404)",
            "/b: /gone (HTTP 404)",
            "/b: /i.png (HTTP 404)",
            "/b: /j,k.png (HTTP 404)");
    assertThat(site.requests).containsNoDuplicates();
  }

  @Test
  void linksAreRelativeToTheBaseOrToWhereARedirectLed() {
    site.on("/", linksTo("old", "based", "abroad"));
    site.on("/old", redirect("new/"));
    site.on("/new/", linksTo("x"));
    site.on("/based", html("<base href=/deep/><base href=/no/><a href=y></a>"));
    site.on("/abroad", html("<base href=" + other.url("/") + "><a href=z></a>"));

    assertThat(broken(check()))
        .containsExactly("/new/: /new/x (HTTP 404)", "/based: /deep/y (HTTP 404)");
  }

  @Test
  void neitherLinksNorRedirectsLeaveTheOrigin() {
    String abroad = other.url("/x");
    site.on(
        "/",
        linksTo(
            abroad,
            abroad.substring("http:".length()),
            "away",
            site.url("@") + abroad.substring("http://".length()),
            site.url("/tls").replace("http", "https")));
    site.on("/away", redirect("further"));
    site.on("/further", redirect(abroad));

    assertThat(check().lines()).containsExactly("3 addresses checked, 0 broken links");
  }

  @Test
  void redirectsThatLeadNowhereAreBroken() {
    site.on("/", linksTo("moved", "gone", "ping", "endless?0", "blank", "odd"));
    site.on("/moved", redirect("/gone"));
    site.on("/ping", redirect("pong"));
    site.on("/pong", redirect("ping"));
    site.on("/endless", e -> redirect("?" + e.getRequestURI().getQuery() + 0).handle(e));
    site.on("/blank", status(301));
    site.on("/odd", redirect("http://["));

    assertThat(broken(check()))
        .containsExactly(
            "/: /moved (HTTP 404 at /gone)",
            "/: /gone (HTTP 404)",
            "/: /ping (too many redirects)",
            "/: /endless?0 (too many redirects)",
            "/: /blank (HTTP 301)",
            "/: /odd (redirects to the malformed address http://[)");
    assertThat(site.requests).containsNoDuplicates();
  }

  @Test
  void aServerErrorIsTriedTwiceMore() {
    AtomicInteger attempts = new AtomicInteger();
    site.on("/", linksTo("flaky", "down"));
    site.on(
        "/flaky", e -> (attempts.incrementAndGet() < 3 ? status(503) : linksTo("gone")).handle(e));
    site.on("/down", status(500));

    assertThat(broken(check())).containsExactly("/: /down (HTTP 500)", "/flaky: /gone (HTTP 404)");
    assertThat(site.requests)
        .containsExactly("/", "/flaky", "/flaky", "/flaky", "/down", "/down", "/down", "/gone");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theTimeoutCoversHeadersAndBody(boolean sendsHeaders) throws Exception {
    CountDownLatch attempts = new CountDownLatch(3);
    site.on(
        "/",
        exchange -> {
          attempts.countDown();
          if (sendsHeaders) {
            html("<p>").handle(exchange);
          }
          new CountDownLatch(1).await();
        });

    Run run = check("--timeout", 1500);

    run.assertFailedWith("links: cannot reach /: timed out");
    attempts.await();
    assertThat(site.requests).hasSize(3);
  }

  @Test
  void onlyHtmlIsReadAndOnlyUpToTheCap() {
    site.on("/", linksTo("huge", "film"));
    site.on(
        "/huge", endless("text/html", "<a href=early></a>" + " ".repeat(1000) + "<a href=late>"));
    site.on("/film", endless("video/mp4", "<a href=inside></a>"));

    Run run = check("--max-bytes", 1000);

    assertThat(broken(run)).containsExactly("/huge: /early (HTTP 404)");
    assertThat(run.err()).startsWith("links: only the start of /huge was read");
  }

  private static Site.Handler endless(String type, String start) {
    return exchange -> {
      body(type, start.getBytes(UTF_8)).handle(exchange);
      while (true) {
        exchange.getResponseBody().write(new byte[8192]);
      }
    };
  }

  @Test
  void charsetsComeFromTheHeaderOrThePage() {
    String link = "<a href=é></a>";
    site.on("/", linksTo("header", "meta", "mark", "unknown"));
    site.on("/header", body("Text/HTML; charset=\"latin1\"", link.getBytes(ISO_8859_1)));
    site.on("/meta", body("text/html", ("<meta charset=latin1>" + link).getBytes(ISO_8859_1)));
    site.on("/mark", body("application/xhtml+xml", link.getBytes(UTF_16)));
    site.on("/unknown", body("text/html;charset=?", link.getBytes(UTF_8)));

    assertThat(broken(check()))
        .containsExactlyElementsIn(
            Stream.of("header", "meta", "mark", "unknown")
                .map(page -> "/" + page + ": /%C3%A9 (HTTP 404)")
                .toList());
  }

  @Test
  void textFromAPageCannotDriveTheTerminal() {
    site.on("/", linksTo("http://[\033[2J\n&#x202e;", "x\033[2J", "//[" + "x".repeat(5000)));

    assertThat(broken(check()))
        .containsExactly(
            "/: http://[\\u{1b}[2J\\u{a}\\u{202e} (malformed address)",
            "/: /x%1B%5B2J (HTTP 404)",
            "/: //[" + "x".repeat(197) + "... (malformed address)");
  }

  @Test
  void aSiteWithNoEndStopsAtTheLimit() {
    site.on("/", e -> linksTo("?" + site.requests.size()).handle(e));

    Run run = check("--max-addresses", 5);

    assertThat(site.requests).hasSize(5);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("raise --max-addresses");
  }

  @Test
  void asManyRequestsRunAtOnceAsThereAreThreads() {
    CountDownLatch together = new CountDownLatch(3);
    AtomicInteger inside = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    site.on("/", linksTo(IntStream.range(0, 60).mapToObj(i -> "p?" + i).toArray(String[]::new)));
    site.on(
        "/p",
        exchange -> {
          most.accumulateAndGet(inside.incrementAndGet(), Math::max);
          together.countDown();
          together.await();
          inside.decrementAndGet();
          status(204).handle(exchange);
        });

    assertThat(check("--threads", 3).lines())
        .containsExactly("61 addresses checked, 0 broken links");
    assertThat(most.get()).isEqualTo(3);
  }

  @Test
  void aStartThatIsMissingOrAbroadIsUnreachable() {
    Run missing = check();
    site.on("/", redirect(other.url("/")));
    Run abroad = check();

    missing.assertFailedWith("links: cannot reach /: HTTP 404");
    abroad.assertFailedWith(
        "links: cannot reach /: it redirects to another origin; check "
            + other.url("/")
            + " instead");
    assertThat(List.of(missing.status(), abroad.status())).containsExactly(2, 2);
  }

  @Test
  @SuppressWarnings("AddressSelection") // The URLs name this very address.
  void aStartThatRefusesIsUnreachable() throws Exception {
    // A socket that is bound but does not listen keeps the port from anyone else.
    try (Socket silent = new Socket()) {
      silent.bind(new InetSocketAddress("127.0.0.1", 0));
      Run run = Run.of("links", "http://127.0.0.1:" + silent.getLocalPort(), "--timeout", 5000);

      assertThat(run.status()).isEqualTo(2);
      assertThat(run.err()).containsMatch("cannot reach .*: (cannot connect|timed out)");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "/index.html",
        "file:///",
        "http://",
        "URL --threads 0",
        "URL --rate -1",
        "URL --rate x"
      })
  void badUsageIsRefusedBeforeAnyRequest(String arguments) {
    Run run =
        Run.of(
            (Object[]) ("links " + arguments.replace("URL", site.url("/"))).strip().split(" ", -1));

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("Usage: weir-sample links");
    assertThat(site.requests).isEmpty();
  }
}
