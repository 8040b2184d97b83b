package echelon.internal.parallel;

/**
 * Loads the Vector API after start-up. The usual {@code --add-modules} makes the JVM print a
 * warning on every command, and no flag turns that off.
 */
public final class VectorModule {
  private VectorModule() {}

  /** Needs the launcher's {@code --add-exports}; without it, networks run on plain loops. */
  public static void load() {
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException unavailable) {
      // The kernels look for the module themselves.
    }
  }
}
