package org.fmmde.pipeline.vintage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.data.Frequency;
import org.fmmde.model.data.Period;
import org.fmmde.model.data.Span;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.files.Source;

/**
 * Gets the FRED-QD vintage that goes with a monthly one. Nothing depends on it, so it never fails.
 */
public final class QuarterlyFetcher {
  /** The publisher has no earlier vintage. */
  private static final Period FIRST = Period.parse("2018-05");

  private final FetchOptions options;
  private final VintageStore store;
  private final Console console;
  private boolean down;

  public QuarterlyFetcher(FetchOptions options, VintageStore monthly, Console console) {
    this.options = options;
    store = monthly.ofQuarters();
    this.console = console;
  }

  /** Stores the vintages of the same months as some monthly files, where they can be had. */
  public void fetch(List<Path> monthly) throws IOException {
    List<Period> lacking = new ArrayList<>();
    for (Path file : options.quarterly().isEmpty() ? List.<Path>of() : monthly) {
      Period vintage = VintageStore.dateOf(file);
      if (!FIRST.isAfter(vintage) && store.find(vintage).isEmpty() && !download(vintage)) {
        lacking.add(vintage);
      }
    }
    if (!lacking.isEmpty()) {
      console.warn(
          "FRED-QD could not be had for %s, so there is no forecast of %s. Download it in a browser, and add it with a second --data"
              .formatted(Text.some(lacking), Text.list(options.quarterly())));
    }
  }

  private boolean download(Period vintage) throws IOException {
    Publisher publisher = new Publisher(options, System.getenv());
    Path file = Files.createTempFile("fmmde-", ".download");
    try {
      for (String name : List.of("%d-%02d-qd", "fred-qd_%dm%02d", "%d-%02d")) {
        String path = "/quarterly/" + Text.format(name, vintage.year(), vintage.month()) + ".csv";
        if (!down && publisher.download(path, file, Limits.BYTES) == 200 && suits(file, vintage)) {
          store.put(vintage, Files.readAllBytes(file));
          return true;
        }
      }
    } catch (IOException unreachable) {
      down = true;
    } finally {
      Files.deleteIfExists(file);
    }
    return false;
  }

  /** It must end with one of the two quarters before the vintage's own. */
  private static boolean suits(Path file, Period vintage) {
    try {
      Period last = VintageStore.reader().read(Source.read(file)).panel().span().last();
      Period own = vintage.as(Frequency.QUARTERLY);
      return new Span(own.plus(-2), own.plus(-1)).contains(last);
    } catch (InputException unreadable) {
      return false;
    }
  }
}
