package echelon.internal.models.network.sim;

import echelon.core.Environment;
import echelon.core.Feature;
import echelon.internal.data.Windows;
import echelon.internal.play.ForecastForm;
import echelon.internal.play.RealDates;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A network with a history, as learners and scoreboards need it. */
public record NetworkDates(Layout layout, InfoRows info, Windows windows) implements RealDates {
  @Override
  public Environment over(Windows other) {
    return new NetworkEnvironment(
        layout,
        info,
        Optional.empty(),
        Optional.of(other),
        RealDates.scoring(layout.network.settings().scoring(), other));
  }

  @Override
  public List<ForecastForm> forecastForms(int agent, boolean told) {
    return layout.network.forecasts()
        ? new Positions(layout).forecastForms(agent, told)
        : List.of();
  }

  @Override
  public List<String> unitless(int agent) {
    DateRows dates = layout.dates().orElseThrow();
    Stream<String> dated =
        Stream.concat(dates.calendar.stream(), dates.known.get(agent).stream())
            .map(entry -> entry.feature().name());
    Stream<String> flags =
        layout.observation(agent).features().stream()
            .filter(
                feature ->
                    feature.name().endsWith(".heard") || feature.name().startsWith("regime-"))
            .map(Feature::name);
    return Stream.of(layout.network.calendar().names().stream(), dated, flags)
        .flatMap(names -> names)
        .toList();
  }

  @Override
  public List<Integer> firstAlike() {
    return layout.network.firstAlikeButForSales();
  }
}
