package echelon.internal.sales;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import echelon.core.BadInputException;
import echelon.internal.json.Node;
import echelon.internal.json.RecordReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SalesFileTest {
  @TempDir Path folder;

  static Sales read(Path file, String fields) {
    SalesQuery query =
        RecordReader.read(Node.of("{" + fields.replace('`', '"') + "}", "query"), SalesQuery.class);
    return new SalesFile(file, query, List.of(), (field, value) -> field + "=" + value)
        .sales(List.of());
  }

  private Sales read(String text, Charset charset, String fields) throws IOException {
    return read(
        Files.writeString(
            folder.resolve("d.csv"), text.replace("¶", "\n").replace("§", "2024-03-0"), charset),
        fields);
  }

  private Sales read(String text, String fields) throws IOException {
    return read(text, StandardCharsets.UTF_8, Objects.requireNonNullElse(fields, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "day,köfte,cost¶1,3,1.5¶2,0,2.5¶3,12,1¶",
        "\uFEFFday;Köfte;cost\r¶1;3,0;1,5\r¶2;0,00;2,5\r¶3;12;1\r¶",
        "day\t KÖFTE \tcost¶1\t 3\t1¶¶2\t0\t2¶\t\t¶3\t12 \t1",
        "Sales, May 2020¶¶day,köfte,cost¶1,3,1¶2,\"0\",2¶3,12.0,1¶¶¶",
        "Sales report;;¶;;¶day;köfte;cost¶1;3;1¶2;0;2¶3;12;1",
        "sep=;¶day;köfte¶Mon, 1;3¶Tue, 2;0¶Wed, 3;12",
        "köfte¶köfte,note,¶3,\"a,¶b\",¶0,,¶12,x,",
        "date,köfte¶2024-03-01,12¶2024-02-29,0¶2024-02-28,3",
        "köfte¶3¶0¶12"
      })
  void aFileAsPeopleSaveItGivesTheCleanResult(String text) throws IOException {
    for (Charset charset :
        List.of(
            StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, Charset.forName("windows-1252"))) {
      Sales sales =
          read(
              charset.name().startsWith("UTF") ? text : text.replace("\uFEFF", ""),
              charset,
              "`column`: `köfte`");
      assertThat(sales.units()).as(charset.name()).containsExactly(3, 0, 12);
      assertThat(sales.skipped()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        ",fish¶Mon,50¶Tue,NA¶Wed,7||50 7|1 with no number, the first on line 3",
        "units¶4¶5||4 5|no dates were found",
        "§1,50¶§2,6||50 6|",
        "date,units¶-,pcs¶§1,3¶§2,4¶§3,0¶§4,0¶Total,7¶Made by the till||3 4 0 0|3 with a total",
        "date,units¶§1,3¶§2,4¶,7||3 4|1 row without a date",
        "date,units¶§1,950¶§2,`1,250`¶§3,1.2E+03||950 1250 1200|",
        "date,units¶§1,950¶§2,`1,250`||950 1250|",
        "date;units¶§1;950¶§2;1.250||950 1250|",
        "date;units¶§1;1.250¶§2;2.000,0¶§3;1 300||1250 2000 1300|",
        "date;units¶§1;1.250¶§2;2.000|`decimal`: `comma`|1250 2000|",
        "date,kg¶§1,1.250¶§2,0.5|`unit`: 0.25|5 2|units of 0.25",
        "date,kg¶§1,0.4¶§2,1.4|`unit`: 1|0 1|moved the mean from 0.900 to 0.500",
        "date,qty¶§1,5¶§1,(2)¶§2,1¶§2,3-|`returns`: `net`|3 0|2 returns set against",
        "date,qty¶§1,5¶§1,-2¶§2,1¶§2,-3|`returns`: `drop`|5 1|2 returns dropped",
        "date,price,order_id,qty¶§1,9.5,700,5¶§2,8,701,1||5 1|the quantity is \"qty\"",
        "date,item,qty¶§1,Jam,1¶§1,tea,2¶§1,oil,4¶§1,Total,7|`where`: {`item`: `*`}|7|",
        "date,item,qty¶§1,Jam,1¶§1,tea,2¶§1,oil,4|`where`: {`item`: [`jam`, `oil`]}|5|",
        "date,bon,item,qty¶§1,1,a,1¶§2,2,b,2¶§3,3,a,4¶§4,4,b,1|`where`: {`item`: `a`}|1 0 4 0|2"
            + " days without a sale",
        "date,bon,qty¶§1,1,1¶§2,2,2¶§4,3,4¶§9,4,5||1 2 4 0 5|Tuesday, Wednesday, Thursday, Sunday",
        "date,qty¶§1,1¶§2,¶§4,4|`missing`: `zero`|1 0 0 4|",
        "date,qty¶§1,1¶§2,¶§4,4||1 4|2 of 4 dates",
        "Year,Month,Make,Quantity,Pct¶2007,2,Kia,5,1.5¶2007,1,Kia,3,2¶2007,1,Fiat,9,3|`where`:"
            + " {`make`: `Kia`}|3 5|",
        "day,qty¶2,1¶1,2¶2,4|`date`: `day`|2 5|",
        "date,qty¶01/02/2024,1¶02/02/2024,2¶03/02/2024,3||1 2 3|dateOrder=dmy or dateOrder=mdy",
        "date,qty¶01/02/2024,1¶02/01/2024,2|`dateOrder`: `dmy`|2 1|",
        "ship date,order date,qty¶§2,§1,1¶§1,§2,2||2 1|date=order date",
        "sku,Jan,Feb,Mar,Apr,Total¶a,1,2,3,4,10||1 2 3 4|",
      })
  void whatIsUnderstoodIsSaid(String text, String fields, String units, String said)
      throws IOException {
    Sales sales = read(text.replace('`', '"'), fields);
    assertThat(sales.units())
        .containsExactly(Arrays.stream(units.split(" ")).mapToInt(Integer::parseInt).toArray());
    if (said == null) {
      assertThat(sales.warnings()).isEmpty();
    } else {
      assertThat(sales.remarks() + " " + sales.warnings()).contains(said);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "day,fish¶1,3¶2,-1|| d.csv:3: \"fish\" is \"-1\", but demand cannot be negative",
        "day;fish¶1;3¶2;2,5|| d.csv:3: \"fish\" is \"2,5\", but demand must be whole",
        "day;fish¶1;1.000|| d.csv:2: \"1.000\" may have a thousands separator",
        "day;fish¶1;2¶2;1.125|| decimal=point",
        "day;fish¶1;2.5¶2;2,5|| does not fit the column's decimal mark",
        "day,fish¶1,3¶2,2,5|| d.csv:3: the row has 3 cells, but the header 2; is there a decimal"
            + " comma?",
        "day,cod,fish¶1,2,3¶2,3|`column`: `fish`| d.csv:3: the row has 2 cells",
        "day,fish¶1,3¶2,lots¶3,4|| d.csv:3: \"fish\" is \"lots\", which is not a number",
        "day,fish¶1,3¶2,4¶,7|| d.csv:4: \"fish\" is the sum of the rows above",
        "day,fish¶1,999999|| above the limit of 100,000; count in larger units, as with unit=10",
        "day,fish¶1,3¶1,4¶2,\"3¶2,4|| d.csv:4: a quote is not closed",
        "day,fsh¶1,3|`column`: `fish`| did you mean \"fsh\"",
        "fish,fish¶1,3|`column`: `fish`| two columns",
        "day,fish|`column`: `fish`| has no numbers",
        ",fish¶Mon,50¶Tue,closed¶Wed,7¶Thu,8|| say which column",
        "date,cod,fish¶§1,1,2|| column=NAME: cod, fish",
        "date,Kundennummer,revenue¶§1,412,9.5|| no column is a quantity",
        "date,who¶§1,00412¶§1,00077|| no column is a quantity",
        "date,flavour,qty¶§1,mint,1¶§1,lime,2|| \"flavour\" has 2 values",
        "date,store,item,qty¶§1,1,a,1¶§1,2,a,2|`where`: {`item`: `a`}| \"store\" has 2 values",
        "date,x,qty¶§1,1,1¶§1,2,2¶§2,1,1¶§2,2,2¶§3,1,1¶§3,2,2|| \"x\" has 2 values",
        "date,item,qty¶§1,jam,1|`where`: {`item`: `jan`}| did you mean \"jam\"",
        "date,qty¶01/02/2024,1¶02/01/2024,2|| day and month cannot be told apart",
        "date,qty¶13/02/2024,1¶14/02/2024,1¶02/15/2024,2|| d.csv:4: \"02/15/2024\" is not a date in"
            + " the format of those above",
        "date,qty¶§1,1¶,2¶,3|| d.csv:3: this row and 1 more have no date",
        "month,qty¶2024-01,1¶2024-02,2|`period`: `day`| months cannot be regrouped into days",
        "date,qty¶§1,1¶§2,2|`period`: `week`| no whole week",
        "1,2¶3,4|| no header",
        "''|| empty"
      })
  void whatCouldBeMisreadIsRefused(String text, String fields, String message) {
    assertThatThrownBy(() -> read(text, fields))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2024-01-05 2024-01-12 2024-01-19|WEEK",
        "2023-W52 2024-W01 2024-W02|WEEK",
        "2024-01-31 2024-02-29 2024-03-31|MONTH",
        "2024-01-02 2024-02-01 2024-03-04|MONTH",
        "Nov-23 Dec-23 Jan-24|MONTH",
        "202311 202312 202401|MONTH",
        "11/2023 12/2023 01/2024|MONTH",
        "2023Q4 2024Q1 2024Q2|QUARTER",
        "2022-01-01 2023-01-01 2024-01-01|YEAR"
      })
  void thePeriodIsWhatTheDatesStepBy(String dates, Period period) throws IOException {
    Sales sales = read("date,qty¶" + dates.replace(" ", ",5¶") + ",7", "");
    assertThat(sales.period()).isEqualTo(period);
    assertThat(sales.units()).containsExactly(5, 5, 7);
    assertThat(sales.warnings()).isEmpty();
  }

  @Test
  void regroupingLeavesOutIncompleteEnds() throws IOException {
    String days =
        LocalDate.of(2024, 1, 27)
            .datesUntil(LocalDate.of(2024, 4, 3))
            .map(day -> day + ",2¶")
            .collect(Collectors.joining("", "date,qty¶", ""));
    assertThat(read(days, "`period`: `week`").units()).hasSize(9).containsOnly(14);
    Sales months = read(days, "`period`: `month`");
    assertThat(months.units()).containsExactly(58, 62);
    assertThat(months.from() + " " + months.to()).isEqualTo("2024-02-01 2024-03-31");
  }

  @Test
  void lateRowsStillCount() throws IOException {
    StringBuilder text = new StringBuilder("date;item;kg¶");
    LocalDate.of(2020, 1, 1)
        .datesUntil(LocalDate.of(2022, 1, 1))
        .forEach(day -> text.append(day).append(";a;1,250¶"));
    assertThatThrownBy(() -> read(text + "§1;b;0,5", ""))
        .hasMessageContaining("\"item\" has 2 values");
    assertThat(read(text + "§1;b;0,5", "`where`: {`item`: `a`}, `unit`: 0.25").units())
        .hasSize(731)
        .containsOnly(5);
    assertThat(
            read(text + "2022-01-01;a;0,5¶1900-01-01;a;1", "`missing`: `zero`, `unit`: 0.25")
                .warnings())
        .anyMatch(warning -> warning.contains("nothing was sold in the 43,828 days"));
  }

  @Test
  void aWorkbooksSheetIsFoundOrNamed() throws IOException {
    Path file = folder.resolve("book.xlsx");
    try (var out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Our sales");
      for (int year : new int[] {2023, 2024}) {
        Worksheet sheet = book.newWorksheet("Y" + year);
        sheet.value(2, 1, "day");
        sheet.value(2, 2, "kg");
        sheet.value(3, 1, LocalDate.of(year, 5, 1));
        sheet.style(3, 1).format("d mmm").set();
        sheet.value(3, 2, 1.125);
      }
    }
    Sales first = read(file, "`unit`: 0.125");
    assertThat(first.units()).containsExactly(9);
    assertThat(first.warnings()).singleElement().asString().contains("sheet=Y2024");
    assertThat(read(file, "`unit`: 0.125, `sheet`: `y2024`").from()).isEqualTo("2024-05-01");
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300));
    assertThatThrownBy(() -> read(file, ""))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not a workbook");
  }
}
