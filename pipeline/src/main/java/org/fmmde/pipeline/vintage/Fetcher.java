package org.fmmde.pipeline.vintage;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.util.ArrayList;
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
          "there is no vintage "
              + request
              + ". FRED-MD's are monthly, in "
              + new Span(FIRST, thisMonth()));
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
    List<Path> stored = new ArrayList<>();
    String path = monthly(vintage).get(0);
    downloads.download(
        path,
        Limits.BYTES,
        file -> admit(path, Files.readAllBytes(file), Optional.of(vintage)).ifPresent(stored::add));
    return stored.stream().findFirst();
  }

  /** Fetches the latest vintage, and any since the newest that the store had. */
  public void catchUp() throws IOException {
    Optional<Period> before = store.newest();
    Path newest = latest();
    if (!before.equals(Optional.of(dateOf(newest)))) {
      new QuarterlyFetcher(options, store, console).fetch(List.of(newest));
    }
    Period now = dateOf(newest);
    if (before.isPresent() && now.isAfter(before.get())) {
      askForCorrections(new Span(before.get(), before.get()));
    }
    if (before.isPresent() && now.since(before.get()) > 1) {
      fetch(new Span(before.get().plus(1), now.plus(-1)).toString());
    }
  }

  private static Period thisMonth() {
    YearMonth now = YearMonth.now(ZoneOffset.UTC);
    return Period.of(Frequency.MONTHLY, now.getYear(), now.getMonthValue());
  }

  /** The publisher's current.csv has been stale before, so any later dated name wins over it. */
  private Path latest() throws IOException {
    downloads.forgetProblems();
    List<Path> stored = new ArrayList<>();
    List<byte[]> current = new ArrayList<>();
    downloads.download(
        Downloads.CURRENT, Limits.BYTES, file -> current.add(Files.readAllBytes(file)));
    for (byte[] content : current) {
      Optional<Period> vintage = downloads.check(Downloads.CURRENT, content, Optional.empty());
      if (vintage.isPresent()) {
        // The first issue must not be stored after its correction, where it would pass for the
        // newer.
        Optional<Path> corrected = triedCorrection(vintage.get());
        stored.add(corrected.isPresent() ? corrected.get() : store(vintage.get(), content));
      }
    }
    Period oldest = thisMonth().plus(-MONTHS_SEARCHED);
    Period found = stored.isEmpty() ? oldest : Period.later(oldest, dateOf(stored.get(0)));
    try {
      for (Period vintage = thisMonth(); vintage.isAfter(found); vintage = vintage.plus(-1)) {
        if (store.find(vintage).isPresent()) {
          correction(vintage);
        }
        fromMonthly(vintage);
        Optional<Path> newer = store.find(vintage);
        if (newer.isPresent()) {
          stored.add(0, newer.get());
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
        stored.stream()
            .findFirst()
            .orElseThrow(() -> downloads.failure("the latest vintage", Downloads.CURRENT));
    downloads
        .firstProblem()
        .ifPresent(
            problem ->
                console.warn(
                    Text.format(
                        "vintage %s is the newest that can be used, and a later one may have been passed over: %s",
                        dateOf(latest), problem)));
    int age = thisMonth().since(dateOf(latest));
    if (age > OLD_MONTHS) {
      console.warn(
          Text.format(
              "the newest vintage found, %s, is %d months old. The publisher may have moved its files: look on its FRED-MD page, and pass a newer one with --data FILE",
              dateOf(latest), age));
    }
    return latest;
  }

  private Optional<Path> triedCorrection(Period vintage) throws IOException {
    try {
      return correction(vintage);
    } catch (Publisher.Unavailable unreachable) {
      return Optional.empty();
    }
  }

  private static Period dateOf(Path stored) {
    return VintageNames.inName(stored.toString()).orElseThrow();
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
        downloads.download(
            path,
            Limits.BYTES,
            file -> admit(path, Files.readAllBytes(file), Optional.of(vintage)));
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

  /** A member's name gives only a date. The store makes its own file names. */
  private void fromArchive(String path, List<Period> wanted) throws IOException {
    downloads.download(
        path,
        ARCHIVE_BYTES,
        file -> {
          try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry member : Collections.list(zip.entries())) {
              Optional<Period> vintage =
                  VintageNames.inName(member.getName()).filter(wanted::contains);
              if (vintage.isPresent() && member.getName().matches("(?i).*\\.csv")) {
                try (InputStream in =
                    Source.bounded(
                        zip.getInputStream(member),
                        publisher.address(path),
                        "a member unpacks to")) {
                  admit(path, in.readAllBytes(), vintage);
                }
              }
            }
          } catch (ZipException | EOFException e) {
            downloads.noteProblem(publisher.address(path) + " is not an intact zip archive");
          }
        });
  }

  private Optional<Path> admit(String path, byte[] content, Optional<Period> expected)
      throws IOException {
    Optional<Period> vintage = downloads.check(path, content, expected);
    return vintage.isEmpty() ? Optional.empty() : Optional.of(store(vintage.get(), content));
  }

  private Path store(Period vintage, byte[] content) throws IOException {
    Optional<Path> before = store.find(vintage);
    Path file = store.put(vintage, content);
    if (!store.find(vintage).equals(before)) {
      console.status(
          "Fetched "
              + (before.isEmpty() ? "" : "a corrected issue of ")
              + "vintage "
              + vintage
              + ".");
    }
    return file;
  }
}
