package echelon.internal.sales;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One history, written in every layout, order and date spelling, gives the same demand. */
class LayoutsPropertyTest {
  private static final List<String> SPELLINGS =
      List.of(
          "yyyy-MM-dd",
          "yyyy/M/d",
          "yyyy.MM.dd",
          "yyyyMMdd",
          "dd/MM/yyyy",
          "M/d/yyyy",
          "M/d/yy",
          "dd.MM.yyyy",
          "d.M.yy",
          "dd-MM-yyyy",
          "d MMM yyyy",
          "dd-MMM-yy",
          "MMM d, yyyy",
          "EEEE, MMMM d, yyyy",
          "de:EE, d. MMMM yyyy",
          "fr:d MMM yyyy",
          "yyyy年M月d日",
          "yyyy-MM-dd HH:mm",
          "yyyy-MM-dd'T'HH:mm:ss.SSS'+01:00'",
          "M/d/yyyy h:mm a",
          "EEE MMM dd HH:mm:ss 'UTC' yyyy",
          "serial",
          "unix");

  @TempDir Path folder;

  enum Layout {
    DAILY,
    COLUMN_FOR_EACH_ITEM,
    LONG,
    LOG,
    ROW_FOR_EACH_SALE,
    WIDE
  }

  @Tag("slow")
  @ParameterizedTest
  @EnumSource(Layout.class)
  void theDemandIsTheSame(Layout layout) throws IOException {
    Random random = new Random(layout.name().hashCode());
    for (String spelling : SPELLINGS) {
      if (layout == Layout.WIDE && spelling.matches("serial|unix")) {
        continue;
      }
      LocalDate start = LocalDate.of(2015, 1, 1).plusDays(random.nextInt(3000));
      int[] jam =
          random.ints(20 + random.nextInt(8), -3, 6).map(units -> Math.max(0, units)).toArray();
      for (int order = 0; order < 4; order++) {
        List<List<Object>> rows = rows(layout, start, jam, random);
        List<List<Object>> body = rows.subList(1, rows.size());
        if (order == 1) {
          Collections.reverse(body);
        } else if (order > 1) {
          Collections.shuffle(body, random);
          int turn = layout == Layout.WIDE ? 0 : random.nextInt(5);
          rows.forEach(row -> Collections.rotate(row, turn));
        }
        Path file =
            order == 3
                ? workbook(rows, spelling, random.nextBoolean())
                : text(rows, spelling, ",;\t".charAt(order));
        Sales sales = SalesFileTest.read(file, fields(layout));
        assertThat(sales.units())
            .as("%s, order %s, from %s", spelling, order, start)
            .containsExactly(jam);
        assertThat(sales.from()).isEqualTo(start.toString());
        assertThat(sales.period()).isEqualTo(Period.DAY);
      }
    }
  }

  private static String fields(Layout layout) {
    return switch (layout) {
      case DAILY -> "";
      case COLUMN_FOR_EACH_ITEM -> "`column`: `jam`";
      case ROW_FOR_EACH_SALE -> "`countRows`: true, `where`: {`item`: `jam`}";
      default -> "`where`: {`item`: `jam`}";
    };
  }

  private static List<List<Object>> rows(Layout layout, LocalDate start, int[] jam, Random random) {
    List<List<Object>> rows = new ArrayList<>();
    Consumer<List<Object>> add = row -> rows.add(new ArrayList<>(row));
    add.accept(
        switch (layout) {
          case DAILY -> List.of("date", "units");
          case COLUMN_FOR_EACH_ITEM -> List.of("date", "milk", "jam");
          case LONG -> List.of("date", "item", "units");
          case LOG -> List.of("date", "item", "qty", "price");
          case ROW_FOR_EACH_SALE -> List.of("date", "item", "customer_id");
          case WIDE -> List.of("item");
        });
    if (layout == Layout.WIDE) {
      add.accept(List.of("milk"));
      add.accept(List.of("jam"));
    }
    for (int day = 0; day < jam.length; day++) {
      LocalDateTime time = start.plusDays(day).atTime(8, 30);
      switch (layout) {
        case DAILY -> add.accept(List.of(time, jam[day]));
        case COLUMN_FOR_EACH_ITEM -> add.accept(List.of(time, 30, jam[day]));
        case LONG ->
            List.of(List.<Object>of(time, "milk", 30), List.<Object>of(time, "jam", jam[day]))
                .forEach(add);
        case WIDE -> {
          rows.get(0).add(time);
          rows.get(1).add(30);
          rows.get(2).add(jam[day]);
        }
        default -> {
          add.accept(
              layout == Layout.LOG ? List.of(time, "milk", 30, 2.5) : List.of(time, "milk", 77));
          for (int left = jam[day]; left > 0; ) {
            int units = layout == Layout.LOG ? 1 + random.nextInt(left) : 1;
            LocalDateTime later = time.plusMinutes(random.nextInt(900));
            add.accept(
                layout == Layout.LOG
                    ? List.of(later, "jam", units, 2.5)
                    : List.of(later, "jam", random.nextInt(900)));
            left -= units;
          }
        }
      }
    }
    return rows;
  }

  private static Function<Object, String> writer(String spelling) {
    if (spelling.matches("serial|unix")) {
      return cell ->
          !(cell instanceof LocalDateTime time)
              ? cell.toString()
              : spelling.equals("unix")
                  ? "" + time.toEpochSecond(ZoneOffset.UTC)
                  : "" + (25_569 + time.toEpochSecond(ZoneOffset.UTC) / 86_400.0);
    }
    boolean foreign = spelling.charAt(2) == ':';
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            spelling.substring(foreign ? 3 : 0),
            foreign ? Locale.forLanguageTag(spelling.substring(0, 2)) : Locale.US);
    return cell -> cell instanceof LocalDateTime time ? format.format(time) : cell.toString();
  }

  private Path text(List<List<Object>> rows, String spelling, char delimiter) throws IOException {
    Function<Object, String> writer = writer(spelling);
    Path file = folder.resolve("sales.csv");
    try (CsvWriter csv =
        CsvWriter.builder().fieldSeparator(delimiter).lineDelimiter(LineDelimiter.LF).build(file)) {
      rows.forEach(row -> csv.writeRecord(row.stream().map(writer).toList()));
    }
    return file;
  }

  private Path workbook(List<List<Object>> rows, String spelling, boolean realDates)
      throws IOException {
    Path file = folder.resolve("sales.xlsx");
    Function<Object, String> writer = writer(spelling);
    try (var out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      Worksheet sheet = book.newWorksheet("Sales");
      for (int row = 0; row < rows.size(); row++) {
        for (int column = 0; column < rows.get(row).size(); column++) {
          Object cell = rows.get(row).get(column);
          if (cell instanceof Number number) {
            sheet.value(row, column, number);
          } else if (realDates && cell instanceof LocalDateTime time) {
            sheet.value(row, column, time);
            sheet.style(row, column).format("dd/mm/yyyy").set();
          } else {
            sheet.value(row, column, writer.apply(cell));
          }
        }
      }
    }
    return file;
  }
}
