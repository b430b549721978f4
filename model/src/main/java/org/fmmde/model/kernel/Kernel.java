package org.fmmde.model.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.Locale;

/** The two implementations of the bootstrap. They make the same decisions. */
public enum Kernel {
  /** Every replicate in double precision. */
  SCALAR,
  /**
   * A single-precision screen on the Vector API, with a second look in double precision at close
   * calls.
   */
  VECTOR;

  /** The JVM option that the vector kernel needs. */
  public static final String FLAG = "--add-modules jdk.incubator.vector";

  /**
   * Whether the processor has a fused multiply-add. Without one, Java works out each in decimal
   * arithmetic, which is thousands of times slower.
   */
  public static final boolean FUSES = fuses();

  private static boolean fuses() {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null || Boolean.parseBoolean(options.getVMOption("UseFMA").getValue());
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return true;
    }
  }

  /** The fastest kernel that this JVM can run. */
  public static Kernel best() {
    return FUSES && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
        ? VECTOR
        : SCALAR;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
