package org.fmmde.pipeline.watch;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fmmde.pipeline.Bucket;
import org.fmmde.pipeline.config.ReadOptions;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;
import org.fmmde.pipeline.dag.outlook.Planner;
import org.fmmde.pipeline.vintage.Fetcher;

/**
 * What a watcher is asked to do.
 *
 * @param bucket where vintages arrive, if they are only copied to the folder {@code vintages}
 * @param rebuild whether damaged entries are made again, instead of stopping the watcher
 * @param batch the most vintages in one job
 * @param command what to run after each vintage
 * @param quarterly the series that are taken from a FRED-QD vintage in the folder's {@code
 *     quarterly}
 * @param config the settings that each entry records
 * @param configuration all that the user gave that bears on whether a file can be used, as text
 */
public record WatchOptions(
    Path vintages,
    Optional<Bucket> bucket,
    Path out,
    boolean once,
    boolean rebuild,
    Optional<Fetcher> fetcher,
    Duration interval,
    int batch,
    Optional<String> command,
    ReadOptions reading,
    Updates updates,
    List<String> quarterly,
    Planner planner,
    List<Setting> config,
    SameWork sameWork,
    String configuration) {

  /** A backtest's vintages are moved with its results, so they are named from there. */
  String nameOf(Path file) {
    return (planner.pseudo() && file.startsWith(out) ? out.relativize(file) : file).toString();
  }

  /** The same watcher with another method. */
  WatchOptions under(Settings settings) {
    Planner other = Planner.of(settings, false);
    return new WatchOptions(
        vintages,
        bucket,
        out,
        once,
        rebuild,
        fetcher,
        interval,
        batch,
        command,
        ReadOptions.ofOutlook(settings),
        Updates.of(settings),
        quarterly,
        other,
        settings.resolved(),
        sameWork,
        configuration);
  }
}
