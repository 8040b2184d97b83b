package echelon.spi;

import java.util.Optional;

/**
 * A kind of supply chain, which a scenario file names in its {@code "model"} field.
 *
 * <p>Echelon finds models with {@link java.util.ServiceLoader}: give the class a public constructor
 * without arguments, and name it in your jar's {@code META-INF/services/echelon.spi.Model}.
 *
 * @param <S> the scenario's other fields. They may be {@code int}, {@code long}, {@code double},
 *     {@code boolean}, strings, enums, lists, optionals and records, with {@link Default} and
 *     {@link Range}. Runs store them, so give any field that you add later a default.
 */
public interface Model<S extends Record> {
  String name();

  Class<S> settingsType();

  /** The problem that these settings describe. Called often, so it should be quick. */
  Problem problem(S settings);

  /** The settings that a first scenario file gets. Without any, every field needs a default. */
  default Optional<S> starter() {
    return Optional.empty();
  }
}
