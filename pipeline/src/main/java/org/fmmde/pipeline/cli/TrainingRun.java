package org.fmmde.pipeline.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.model.RandomStream;
import org.fmmde.model.Text;

/**
 * Runs the common commands on a tiny simulated panel. The launcher archives the classes that this
 * loads, so that later commands start sooner.
 */
final class TrainingRun {
  private static final String JOB = " --horizons 1 --k0 1 --set data.start=2008-01";
  private static final String OUTLOOK =
      "forecast"
          + JOB
          + " --targets GS1,GS10,T10YFFM,CPIAUCSL --given GS1@2020-06=baseline+1 --event CPIAUCSL:yoy@2020-06>0"
          + " --shock both=1 --set shocks.both.moves=GS1 --set shocks.both.raises=GS10";

  private TrainingRun() {}

  /** Takes an empty folder to work in, and exits with the first code that is not 0. */
  public static void main(String[] args) throws IOException {
    System.exit(run(Path.of(args[0]), new PrintWriter(System.err, true, UTF_8)));
  }

  static int run(Path folder, PrintWriter log) throws IOException {
    String panel = folder.resolve("panel.csv").toString();
    String daily = folder.resolve("daily.csv").toString();
    simulate(Path.of(panel), Path.of(daily));
    String[][] commands = {
      {"--help"},
      {"inspect", panel},
      job("run demo" + JOB + " --targets SIM001 --set data.simulated=12 --origins 2018-12", folder),
      job(
          OUTLOOK + " --models ar,fmmde-st,blend --set live.history=2 --set data.end=2019-11",
          folder,
          panel),
      job(OUTLOOK, folder, panel),
      // These two come from the cache.
      job(OUTLOOK, folder, panel),
      job(OUTLOOK + " --as-of 2020-01-15", folder, panel, daily)
    };
    return Arrays.stream(commands)
        .mapToInt(command -> Main.run(log, log, command))
        .filter(status -> status != 0)
        .findFirst()
        .orElse(0);
  }

  /** Writes random walks in FRED-MD's layout and under its names, and a daily twin of one. */
  private static void simulate(Path panel, Path daily) throws IOException {
    StringBuilder months =
        new StringBuilder("sasdate,FEDFUNDS,GS1,GS10,T10YFFM,CPIAUCSL\nTransform:,2,2,2,1,6\n");
    StringBuilder days = new StringBuilder("observation_date,DFF\n");
    RandomStream random = RandomStream.of(1);
    double[] x = {500, 500, 600, 10_000};
    for (LocalDate month = LocalDate.of(2007, 1, 1);
        month.getYear() < 2021;
        month = month.plusMonths(1)) {
      Arrays.setAll(x, i -> x[i] + Math.rint(10 * random.normal()));
      if (month.getYear() < 2020) {
        months.append(
            Text.format(
                "%d/1/%d,%s,%s,%s,%s,%s\n",
                month.getMonthValue(), month.getYear(), x[0], x[1], x[2], x[2] - x[0], x[3]));
      }
      month.datesUntil(month.plusMonths(1)).forEach(day -> days.append(day + "," + x[0] + "\n"));
    }
    Files.writeString(panel, months);
    Files.writeString(daily, days);
  }

  private static String[] job(String words, Path folder, String... files) {
    List<String> all = new ArrayList<>(List.of(StringUtils.split(words)));
    all.addAll(
        List.of(
            "--out",
            folder.resolve(all.get(0)).toString(),
            "--set",
            "cache=" + folder.resolve("cache")));
    Stream.of(files).forEach(file -> all.addAll(List.of("--data", file)));
    return all.toArray(String[]::new);
  }
}
