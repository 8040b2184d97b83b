package echelon.internal.nn;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;

/** Decides once whether this JVM runs the Vector API at speed. */
final class KernelChoice {
  private static final boolean VECTORS = vectorsAreFast();

  private KernelChoice() {}

  static Kernels create() {
    if (!VECTORS) {
      return new PlainKernels();
    }
    try {
      // By name, because the rest of the code is compiled without the module.
      return Class.forName(Kernels.class.getPackageName() + ".VectorKernels")
          .asSubclass(Kernels.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Without the optimising compiler or hardware FMA, the API is far slower than loops. */
  private static boolean vectorsAreFast() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector", false, Kernels.class.getClassLoader());
      HotSpotDiagnosticMXBean vm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return vm != null
          && vm.getVMOption("UseFMA").getValue().equals("true")
          && vm.getVMOption("TieredStopAtLevel").getValue().equals("4");
    } catch (ClassNotFoundException | IllegalArgumentException absent) {
      return false;
    }
  }
}
