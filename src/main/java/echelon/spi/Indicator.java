package echelon.spi;

/**
 * One operating figure, such as a fill rate. Not finite where it is undefined.
 *
 * @param key its name in JSON
 * @param isShare whether people read it as a percentage
 */
public record Indicator(String key, String label, double value, boolean isShare) {
  public static Indicator share(String key, String label, double value) {
    return new Indicator(key, label, value, true);
  }

  public static Indicator amount(String key, String label, double value) {
    return new Indicator(key, label, value, false);
  }
}
