package echelon.internal.report;

import echelon.internal.eval.Evaluation;
import echelon.internal.io.Csv;
import echelon.internal.scenario.HistoryBacktest;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A scoreboard on a history, with a line for each series. */
public final class SeriesCsv {
  private SeriesCsv() {}

  /**
   * The {@code each} columns, each policy's part of its total, and what the learned policies gain
   * over the best benchmark.
   */
  public static String of(Evaluation board) {
    HistoryBacktest played = board.history().orElseThrow();
    List<String> header = new ArrayList<>(played.panel().columns());
    board.rows().forEach(row -> header.add(row.name()));
    header.add("gain");
    List<Double> gains = board.gainsBySeries();
    return Csv.print(
        header,
        IntStream.range(0, played.episodes())
            .mapToObj(
                series -> {
                  List<String> line = new ArrayList<>(played.panel().labels(series));
                  board
                      .rows()
                      .forEach(
                          row ->
                              line.add(
                                  Csv.number(
                                      played
                                          .scoring()
                                          .shown(
                                              row.simulation()
                                                  .orElseThrow()
                                                  .bySeries()
                                                  .get(series)))));
                  line.add(gains.isEmpty() ? "" : Csv.number(gains.get(series)));
                  return line;
                }));
  }
}
