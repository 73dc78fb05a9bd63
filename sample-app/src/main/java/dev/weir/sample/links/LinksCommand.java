package dev.weir.sample.links;

import static java.util.Objects.requireNonNull;

import dev.weir.sample.terminal.StatusLine;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code links} command. */
@Command(
    name = "links",
    description = {
      "Finds the broken links and images of a site.",
      "It asks for each address once, and never leaves the origin of URL. After a 5xx or a timeout it tries twice more. Each broken link is printed as PAGE: LINK (REASON)."
    },
    showDefaultValues = true,
    sortOptions = false,
    exitCodeListHeading = "Exit status:%n",
    exitCodeList = {
      "0:no link is broken",
      "1:a link is broken",
      "2:bad usage, URL is unreachable, or --max-addresses cut short a check that had found nothing"
    })
public final class LinksCommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "URL", description = "The http or https address to start from.")
  private @Nullable String url;

  @Option(names = "--threads", paramLabel = "N", description = "The most requests at once.")
  private int threads = 8;

  @Option(
      names = "--rate",
      paramLabel = "N",
      description = "The most requests in a second, retries and redirects included.")
  private int rate = 50;

  @Option(
      names = "--timeout",
      paramLabel = "MS",
      description = "The milliseconds that one request may take, with its body.")
  private int timeout = 10_000;

  @Option(
      names = "--retry-delay",
      paramLabel = "MS",
      description = "The milliseconds before another attempt.")
  private int retryDelay = 1000;

  @Option(names = "--max-bytes", paramLabel = "N", description = "How much of a page to read.")
  private int maxBytes = 4_000_000;

  @Option(
      names = "--max-addresses",
      paramLabel = "N",
      description = "How many addresses to check, as some sites have no end.")
  private int maxAddresses = 100_000;

  /** Creates the command. */
  public LinksCommand() {}

  @Override
  public Integer call() throws InterruptedException {
    CommandLine command = requireNonNull(spec).commandLine();
    require(command, "--threads", threads, 1000);
    require(command, "--rate", rate, Integer.MAX_VALUE);
    require(command, "--timeout", timeout, Integer.MAX_VALUE);
    require(command, "--retry-delay", retryDelay, Integer.MAX_VALUE);
    require(command, "--max-bytes", maxBytes, 1 << 30);
    require(command, "--max-addresses", maxAddresses, Integer.MAX_VALUE);
    Address start = start(command);
    try (StatusLine status = StatusLine.ifOnTerminal(command.getErr())) {
      Report report = new Report(command.getOut(), command.getErr(), status);
      crawl(new Ledger(start, maxAddresses, report));
      return report.finish();
    }
  }

  private void crawl(Ledger ledger) throws InterruptedException {
    Fetcher fetcher = new Fetcher(Duration.ofMillis(timeout), maxBytes);
    try (var crawl =
        WeirCrawl.builder()
            .fetch(visit -> fetcher.fetch(visit.address()))
            .fetchThreads(threads)
            .enter(ledger::enter)
            // Even gaps are kinder to a server than a second's requests at once.
            .requestRate(1, Duration.ofSeconds(1).dividedBy(rate).plusNanos(1))
            .retryDelay(Duration.ofMillis(retryDelay))
            .build()) {
      crawl.start().write(ledger.begin());
      crawl.start().close();
      crawl.coordinator().join();
    }
  }

  private Address start(CommandLine command) {
    try {
      return Address.parse(requireNonNull(url));
    } catch (URISyntaxException e) {
      throw new ParameterException(
          command, Report.printable("URL is " + url + ", but " + e.getReason()));
    }
  }

  private static void require(CommandLine command, String name, int value, int max) {
    if (value < 1 || value > max) {
      String range = max == Integer.MAX_VALUE ? "at least 1" : "in 1.." + max;
      throw new ParameterException(command, name + " is " + value + ", but must be " + range);
    }
  }
}
