package dev.weir.sample.links;

import static java.util.Objects.requireNonNull;

import dev.weir.sample.links.Crawl.Visit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Knows each address that has been asked for, and which links wait for its answer. It alone decides
 * what is fetched, so it keeps the crawl on its origin and asks for nothing twice.
 */
final class Ledger {
  /** As many as browsers follow. */
  private static final int MOST_REDIRECTS = 20;

  /** A link, and how far it has been followed. The start is on no page. */
  private record Link(@Nullable Address page, Address target, int redirects) {}

  private final Address start;
  private final int maxAddresses;
  private final Report report;
  private final Map<Address, List<Link>> waiting = new HashMap<>();
  private final Map<Address, Answer> answers = new HashMap<>();

  Ledger(Address start, int maxAddresses, Report report) {
    this.start = start;
    this.maxAddresses = maxAddresses;
    this.report = report;
  }

  /** Returns the first request. */
  Visit begin() {
    List<Visit> visits = new ArrayList<>();
    follow(new Link(null, start, 0), start, visits);
    return visits.get(0);
  }

  /**
   * Reports the links that an answer shows to be broken, and returns the requests that it calls
   * for.
   */
  List<Visit> enter(Answer answer) {
    Address address = answer.address();
    List<Visit> visits = new ArrayList<>();
    answers.put(
        address, answer instanceof Answer.Found ? Answer.Found.withoutLinks(address) : answer);
    for (Link link : requireNonNull(waiting.remove(address))) {
      follow(link, address, visits);
    }
    if (answer instanceof Answer.Found page) {
      if (page.cut()) {
        report.cut(address);
      }
      page.malformed()
          .forEach(text -> report.broken(address, Report.shorten(text), "malformed address"));
      for (Address target : page.links()) {
        follow(new Link(address, target, 0), target, visits);
      }
    }
    report.progress(answers.size(), waiting.size());
    return visits;
  }

  /** Takes a link, which has led to an address, as far as the answers so far allow. */
  private void follow(Link link, Address at, List<Visit> visits) {
    Answer answer = answers.get(at);
    if (!at.hasOriginOf(start)) {
      if (link.page() == null) {
        report.unreachable(start, "it redirects to another origin; check " + at + " instead");
      }
    } else if (link.redirects() > MOST_REDIRECTS) {
      broken(link, "too many redirects");
    } else if (answer == null) {
      await(link, at, visits);
    } else if (answer instanceof Answer.Moved moved) {
      follow(new Link(link.page(), link.target(), link.redirects() + 1), moved.to(), visits);
    } else if (answer instanceof Answer.Broken broken) {
      broken(link, Report.shorten(broken.reason()) + (link.redirects() == 0 ? "" : " at " + at));
    }
  }

  private void await(Link link, Address at, List<Visit> visits) {
    List<Link> links = waiting.get(at);
    if (links != null) {
      links.add(link);
    } else if (answers.size() + waiting.size() < maxAddresses) {
      waiting.put(at, new ArrayList<>(List.of(link)));
      visits.add(new Visit(at, 1));
    } else {
      report.incomplete();
    }
  }

  private void broken(Link link, String reason) {
    if (link.page() == null) {
      report.unreachable(start, reason);
    } else {
      report.broken(link.page(), link.target().toString(), reason);
    }
  }
}
