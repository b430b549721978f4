package org.fmmde.pipeline.runner;

import java.util.TimerTask;
import org.apache.commons.lang3.StringUtils;
import org.fmmde.pipeline.Console;

/** Tells the user each time that Flink restarts a part of a job. */
final class FaultNotices extends TimerTask {
  private final FlinkMaster master;
  private final String job;
  private final Console console;
  private long told;

  FaultNotices(FlinkMaster master, String job, Console console) {
    this.master = master;
    this.job = job;
    this.console = console;
  }

  @Override
  public void run() {
    master
        .latestFault(job)
        .filter(fault -> fault.time() > told)
        .ifPresent(
            fault -> {
              told = fault.time();
              console.status(
                  "A worker was lost or has failed, and Flink restarts its work: "
                      + StringUtils.abbreviate(fault.cause(), 200));
            });
  }
}
