package echelon.internal.parallel;

/**
 * Loads the Vector API after start-up. Adding it the usual way makes the JVM print a warning on
 * every command, and no flag turns that off.
 */
public final class VectorModule {
  private VectorModule() {}

  /** Needs the export in java.args; without it, networks run on plain loops. */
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
