package org.fmmde.pipeline.runner;

import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import org.apache.beam.sdk.options.PipelineOptionsFactory;
import org.apache.beam.sdk.options.PipelineOptionsRegistrar;
import org.apache.commons.lang3.function.Failable;
import org.fmmde.transforms.Stages;
import org.jspecify.annotations.Nullable;

/**
 * Loads the slowest parts of Beam on other threads, while the main one reads the command, the
 * config and the data. Beam keeps what they compute. That takes a second of a core, so it is begun
 * only once a job is likely.
 */
public final class HeadStart {
  private static boolean allowed;
  private static @Nullable Thread options;

  private HeadStart() {}

  /** Only a process of our own may have one, since it hides most of Beam's options. */
  public static synchronized void allow() {
    allowed = true;
  }

  /** Returns at once, and does nothing a second time. */
  public static synchronized void begin() {
    if (allowed && options == null) {
      options =
          inBackground(
              () -> {
                Thread thread = Thread.currentThread();
                thread.setContextClassLoader(new WithoutOptions(thread.getContextClassLoader()));
                PipelineOptionsFactory.create();
              });
      inBackground(Stages::prepare);
    }
  }

  /** Waits until Beam has its short list of options. Any earlier use would give it the long one. */
  static synchronized void awaitOptions() {
    begin();
    if (options != null) {
      Failable.run(options::join);
    }
  }

  /** Registers the options that the head start left out. They are needed to parse any by name. */
  static void registerAllOptions() {
    PipelineOptionsFactory.resetCache();
  }

  private static Thread inBackground(Runnable work) {
    Thread thread = new Thread(work, "head-start");
    thread.setDaemon(true);
    // The main thread meets the same failure, and reports it.
    thread.setUncaughtExceptionHandler((unused, failure) -> {});
    thread.start();
    return thread;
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
