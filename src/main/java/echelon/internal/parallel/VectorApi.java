package echelon.internal.parallel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.util.Optional;

/** Decides once whether this JVM runs the Vector API at speed. */
public final class VectorApi {
  private static final boolean VECTORS = vectorsAreFast();

  private VectorApi() {}

  /** A new instance of the class of this name beside {@code type}, if the API is fast here. */
  public static <T> Optional<T> create(Class<T> type, String name) {
    if (!VECTORS) {
      return Optional.empty();
    }
    try {
      // By name, because the rest of the code is compiled without the module.
      Constructor<? extends T> constructor =
          Class.forName(type.getPackageName() + "." + name)
              .asSubclass(type)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return Optional.of(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Without the optimising compiler or hardware FMA, the API is far slower than loops. */
  private static boolean vectorsAreFast() {
    try {
      Class.forName("jdk.incubator.vector.FloatVector", false, VectorApi.class.getClassLoader());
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
