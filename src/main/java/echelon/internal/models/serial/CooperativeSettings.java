package echelon.internal.models.serial;

import echelon.internal.data.DemandDistribution;
import echelon.internal.io.Names;
import echelon.internal.sim.Incentive;
import echelon.spi.Default;
import echelon.spi.InvalidFieldException;
import echelon.spi.Range;
import java.util.List;

/** A cooperative-chain scenario. docs/serial-chains.md explains each field. */
record CooperativeSettings(
    DemandDistribution demand,
    @Range(max = 1e6) double price,
    List<Stage> stages,
    @Default("team") Incentive reward,
    @Default("200") @Range(min = 1, max = 100_000) int days) {
  private static final int MAX_STAGES = 10;

  record Stage(
      String name,
      @Range(max = 2_000) int capacity,
      @Range(max = 1e6) double unitCost,
      @Range(max = 1e6) double holdingCost,
      @Range(max = 1e6) double setupCost,
      @Range(max = 1e6) double stockoutCost,
      @Default("[]") List<String> sees) {
    Stage {
      Names.requireAgentName(name);
    }
  }

  CooperativeSettings {
    if (stages.size() < 2 || stages.size() > MAX_STAGES) {
      throw new InvalidFieldException(
          "stages", "must list from 2 to " + MAX_STAGES + " stages, upstream first");
    }
    List<String> names = stages.stream().map(Stage::name).toList();
    for (int stage = 0; stage < names.size(); stage++) {
      if (Names.match(names.get(stage), names.subList(0, stage)).isPresent()) {
        throw new InvalidFieldException(
            "stages." + stage + ".name", "repeats " + Names.quote(names.get(stage)));
      }
      for (String seen : stages.get(stage).sees()) {
        if (Names.match(seen, names).isEmpty()) {
          throw new InvalidFieldException(
              "stages." + stage + ".sees",
              "has the unknown stage " + Names.quote(seen) + "; " + Names.hint(seen, names));
        }
      }
    }
  }

  List<String> names() {
    return stages.stream().map(Stage::name).toList();
  }

  /** Who sees whom, as the scenario says. */
  SharingPattern sharing() {
    return SharingPattern.where(
        stages.size(),
        (viewer, seen) ->
            Names.match(stages.get(seen).name(), stages.get(viewer).sees()).isPresent());
  }
}
