package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.options.PipelineOptionsRegistrar;
import org.fmmde.transforms.Stages;

/**
 * Loads the slowest parts of Beam on other threads, while the main one reads the command, the
 * config and the data. Beam keeps what they compute.
 */
public final class HeadStart {
  private HeadStart() {}

  /** Returns at once. */
  public static void begin() {
    inBackground(
        () -> {
          Thread thread = Thread.currentThread();
          thread.setContextClassLoader(new WithoutOptions(thread.getContextClassLoader()));
          PipelineOptionsFactory.create();
        });
    inBackground(Stages::prepare);
  }

  /** Registers the options that the head start left out. They are needed to parse any by name. */
  static void registerAllOptions() {
    PipelineOptionsFactory.resetCache();
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "head-start");
    thread.setDaemon(true);
    // The main thread meets the same failure, and reports it.
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    thread.start();
  }

  /**
   * Hides the list of option interfaces. Beam checks every one on the class path against all the
   * others, which takes a second, and a plain run on the DirectRunner names none of them.
   */
  private static final class WithoutOptions extends ClassLoader {
    WithoutOptions(ClassLoader parent) {
      super(parent);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
      return name.endsWith(PipelineOptionsRegistrar.class.getName())
          ? Collections.emptyEnumeration()
          : super.getResources(name);
    }
  }
}
