package org.fmmde.pipeline.vintage;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.VintageNames;
import org.fmmde.pipeline.input.files.Source;

/**
 * Gets vintages from the publisher into a store. Nothing enters it that does not read as the
 * vintage it should be.
 */
public final class Fetcher {
  static final String LATEST = "latest";

  private static final Period FIRST = Period.parse("1999-08");
  private static final int FIRST_MONTHLY_YEAR = 2015;
  private static final int FIRST_ARCHIVE_YEAR = 2024;
  private static final long ARCHIVE_BYTES = 5 * Limits.BYTES;

  /** The search for the latest vintage goes back this many months. */
  private static final int MONTHS_SEARCHED = 12;

  /** A vintage appears within about two months of its date. */
  private static final int OLD_MONTHS = 3;

  private final FetchOptions options;
  private final Publisher publisher;
  private final VintageStore store;
  private final Console console;
  private final Downloads downloads;

  public Fetcher(FetchOptions options, VintageStore store, Console console) {
    this(options, store, System.getenv(), console);
  }

  Fetcher(
      FetchOptions options, VintageStore store, Map<String, String> environment, Console console) {
    this.options = options;
    this.publisher = new Publisher(options, environment);
    this.downloads = new Downloads(publisher, console);
    this.store = store;
    this.console = console;
  }

  /**
   * The files of {@code latest}, of one vintage, or of a range. Those that the store has are not
   * downloaded again.
   */
  public List<Path> fetch(String request) throws IOException {
    store.check();
    if (request.equalsIgnoreCase(LATEST)) {
      return List.of(latest());
    }
    Span span = Span.parse(request);
    if (span.first().frequency() != Frequency.MONTHLY
        || FIRST.isAfter(span.first())
        || span.last().isAfter(thisMonth().plus(1))) {
      throw new InputException(
          "there is no vintage %s. FRED-MD's are monthly, in %s"
              .formatted(request, new Span(FIRST, thisMonth())));
    }
    Supplier<List<Period>> missing =
        () -> span.periods().stream().filter(vintage -> store.find(vintage).isEmpty()).toList();
    // One archive is kinder to the server than a year of single files.
    if (missing.get().size() > Frequency.MONTHLY.perYear()) {
      fromArchives(missing);
    }
    for (Period vintage : missing.get()) {
      fromMonthly(vintage);
    }
    if (span.length() <= Frequency.MONTHLY.perYear()) {
      fromArchives(missing);
    }
    if (!missing.get().isEmpty()) {
      throw downloads.failure(
          "vintage " + Text.some(missing.get()), monthly(missing.get().get(0)).get(1));
    }
    return span.periods().stream().flatMap(vintage -> store.find(vintage).stream()).toList();
  }

  /**
   * The same, after asking whether the publisher has corrected any recent one that the store has. A
   * config that names a vintage does not ask, so that it goes on giving the same results.
   */
  public List<Path> refresh(String request) throws IOException {
    store.check();
    if (!request.equalsIgnoreCase(LATEST)) {
      askForCorrections(Span.parse(request));
    }
    return fetch(request);
  }

  private void askForCorrections(Span vintages) throws IOException {
    try {
      for (Period vintage : new Span(thisMonth().plus(-MONTHS_SEARCHED), thisMonth()).periods()) {
        if (vintages.contains(vintage) && store.find(vintage).isPresent()) {
          correction(vintage);
        }
      }
    } catch (Publisher.Unavailable e) {
      console.warn(
          "a corrected issue may exist: " + StringUtils.substringBefore(e.getMessage(), ". "));
    }
  }

  /** The corrected issue of a vintage, which is stored if the publisher has one. */
  private Optional<Path> correction(Period vintage) throws IOException {
    return fromFile(monthly(vintage).get(0), vintage);
  }

  private Optional<Path> fromFile(String path, Period vintage) throws IOException {
    Optional<byte[]> content = downloads.download(path, Limits.BYTES, Files::readAllBytes);
    return content.isEmpty() ? Optional.empty() : admit(path, content.get(), vintage);
  }

  /** Fetches the latest vintage, and any since the newest that the store had. */
  public void catchUp() throws IOException {
    Period before = store.newest().orElse(null);
    Path newest = latest();
    Period now = VintageStore.dateOf(newest);
    if (!now.equals(before)) {
      new QuarterlyFetcher(options, store, console).fetch(List.of(newest));
    }
    if (before != null && now.isAfter(before)) {
      askForCorrections(new Span(before, before));
      if (now.since(before) > 1) {
        fetch(new Span(before.plus(1), now.plus(-1)).toString());
      }
    }
  }

  private static Period thisMonth() {
    YearMonth now = YearMonth.now(ZoneOffset.UTC);
    return Period.of(Frequency.MONTHLY, now.getYear(), now.getMonthValue());
  }

  /** The publisher's current.csv has been stale before, so any later dated name wins over it. */
  private Path latest() throws IOException {
    downloads.forgetProblems();
    Optional<Path> stored = current();
    Period oldest = thisMonth().plus(-MONTHS_SEARCHED);
    Period found = Period.later(oldest, stored.map(VintageStore::dateOf).orElse(oldest));
    try {
      for (Period vintage = thisMonth(); vintage.isAfter(found); vintage = vintage.plus(-1)) {
        if (store.find(vintage).isPresent()) {
          correction(vintage);
        }
        fromMonthly(vintage);
        if (store.find(vintage).isPresent()) {
          stored = store.find(vintage);
          break;
        }
      }
    } catch (Publisher.Unavailable e) {
      if (stored.isEmpty()) {
        throw e;
      }
      console.warn("a newer vintage may exist: " + e.getMessage());
    }
    Path latest =
        stored.orElseThrow(() -> downloads.failure("the latest vintage", Downloads.CURRENT));
    Period date = VintageStore.dateOf(latest);
    if (downloads.firstProblem().isPresent()) {
      console.warn(
          "vintage %s is the newest that can be used, and a later one may have been passed over: %s"
              .formatted(date, downloads.firstProblem().get()));
    }
    int age = thisMonth().since(date);
    if (age > OLD_MONTHS) {
      console.warn(
          Text.format(
              "the newest vintage found, %s, is %d months old. The publisher may have moved its files: look on its FRED-MD page, and pass a newer one with --data FILE",
              date, age));
    }
    return latest;
  }

  /** Stores the vintage that current.csv holds, or its correction. */
  private Optional<Path> current() throws IOException {
    Optional<byte[]> content =
        downloads.download(Downloads.CURRENT, Limits.BYTES, Files::readAllBytes);
    Optional<Period> vintage =
        content.flatMap(bytes -> downloads.check(Downloads.CURRENT, bytes, Optional.empty()));
    if (vintage.isEmpty()) {
      return Optional.empty();
    }
    // The first issue must not be stored after its correction, where it would pass for the newer.
    Optional<Path> corrected;
    try {
      corrected = correction(vintage.get());
    } catch (Publisher.Unavailable unreachable) {
      corrected = Optional.empty();
    }
    return corrected.isPresent() ? corrected : Optional.of(store(vintage.get(), content.get()));
  }

  /** A corrected issue first, and then each name that the publisher has used. */
  private static List<String> monthly(Period vintage) {
    return Stream.of("%d-rev-%02d-md", "%d-%02d-md", "fred-md_%dm%02d", "%d-%02d")
        .map(name -> "/monthly/" + Text.format(name, vintage.year(), vintage.month()) + ".csv")
        .toList();
  }

  private void fromMonthly(Period vintage) throws IOException {
    for (String path : monthly(vintage)) {
      if (vintage.year() >= FIRST_MONTHLY_YEAR && store.find(vintage).isEmpty()) {
        fromFile(path, vintage);
      }
    }
  }

  /** The recent archive's name moves on each year. */
  private void fromArchives(Supplier<List<Period>> missing) throws IOException {
    if (missing.get().stream().anyMatch(vintage -> vintage.year() < FIRST_MONTHLY_YEAR)) {
      fromArchive("/historical_fred-md.zip", missing.get());
    }
    for (int year = thisMonth().year(); year >= FIRST_ARCHIVE_YEAR; year--) {
      int last = year;
      if (missing.get().stream()
          .anyMatch(vintage -> vintage.year() >= FIRST_MONTHLY_YEAR && vintage.year() <= last)) {
        fromArchive(
            "/historical-vintages-of-fred-md-2015-01-to-" + year + "-12.zip", missing.get());
      }
    }
  }

  private void fromArchive(String path, List<Period> wanted) throws IOException {
    if (!downloads.download(path, ARCHIVE_BYTES, file -> unpack(path, file, wanted)).orElse(true)) {
      downloads.noteProblem(publisher.address(path) + " is not an intact zip archive");
    }
  }

  /** Gives whether it is intact. A member's name gives only a date: the store makes its own. */
  private boolean unpack(String path, Path archive, List<Period> wanted) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      for (ZipEntry member : Collections.list(zip.entries())) {
        Optional<Period> vintage = VintageNames.inName(member.getName()).filter(wanted::contains);
        if (vintage.isPresent() && member.getName().matches("(?i).*\\.csv")) {
          try (InputStream in =
              Source.bounded(
                  zip.getInputStream(member), publisher.address(path), "a member unpacks to")) {
            admit(path, in.readAllBytes(), vintage.get());
          }
        }
      }
      return true;
    } catch (ZipException | EOFException e) {
      return false;
    }
  }

  private Optional<Path> admit(String path, byte[] content, Period vintage) throws IOException {
    boolean sound = downloads.check(path, content, Optional.of(vintage)).isPresent();
    return sound ? Optional.of(store(vintage, content)) : Optional.empty();
  }

  private Path store(Period vintage, byte[] content) throws IOException {
    Optional<Path> before = store.find(vintage);
    Path file = store.put(vintage, content);
    if (!store.find(vintage).equals(before)) {
      String issue = before.isEmpty() ? "" : "a corrected issue of ";
      console.status("Fetched " + issue + "vintage " + vintage + ".");
    }
    return file;
  }
}
