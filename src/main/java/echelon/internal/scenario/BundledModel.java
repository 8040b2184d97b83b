package echelon.internal.scenario;

import echelon.internal.data.DemandSummary;
import echelon.spi.Model;
import java.util.List;

/** One of Echelon's own models, whose first scenario is a bundled one, sized to a user's demand. */
public abstract class BundledModel<S extends Record> implements Model<S> {
  private final String name;
  private final Class<S> settingsType;
  private final String example;

  protected BundledModel(String name, Class<S> settingsType, String example) {
    this.name = name;
    this.settingsType = settingsType;
    this.example = example;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final Class<S> settingsType() {
    return settingsType;
  }

  public final String example() {
    return example;
  }

  /** The changes, as {@code path=value}, that fit the example to a demand. */
  public abstract List<String> sized(DemandSummary demand);
}
