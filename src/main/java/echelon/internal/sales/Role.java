package echelon.internal.sales;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** What a column's name says that it holds, in English and a few other languages. */
enum Role {
  QUANTITY(
      "qty|quantit\\w*|units|demand\\w?|sold|pieces|pcs|cnt|count|volume|\\w*menge|anzahl|stuck\\w*|absatz|cantidad|unidades|aantal|qte|qtd"),
  /** Figures that are never demand. */
  MEASURE(
      "\\w*price|prices|\\w*preis|prix|precio|costs?|revenue|turnover|umsatz|betrag|money|profit|margin|discount|tax|vat|eur|usd|gbp|pct|percent|rate|rating|age|temp|temperature|onhand|inventory|stock|forecast|returned"),
  /** Tells one sale or buyer from another. */
  TRANSACTION(
      "receipt|invoice\\w*|transaction(id|no)?|txn|order(id|no)?|ticket|bill|bon|beleg\\w*|rechnung\\w*|basket|customer(id|no)?|client|member|user|kunde|kunden(nr|nummer)"),
  /** Says more about a sale. */
  DETAIL(
      "notes?|comments?|remarks?|bemerkung|payment|pay|cash|card|cashier|clerk|employee|till|register|currency|gender|sex|hour|time|uhrzeit|daypart|line|row|index|unnamed"),
  /** The same for all sales of a day. */
  CALENDAR(
      "\\w*date|dt|ds|datum|fecha|data|datetime|timestamp|period|year|yr|jahr|quarter|month|monat|week|wk|kw|woche|day|tag|weekday|wochentag|dow|dayofweek|weekend|\\w*holiday|feiertag|open|closed|geoffnet|geschlossen|promo\\w*|season|weather"),
  PRODUCT(
      "items?|itemid|products?|productid|sku|article|artikel\\w*|produ[kc]to?|produit|articulo|material|stockcode|upc|ean|gtin|plu|barcode|make|model|brand|family|category|description|dept|department|ingredient"),
  STORE(
      "stores?|storeid|shop|branch|outlet|site|location|warehouse|whse|filiale|standort|magasin|tienda"),
  IDENTIFIER("id|no|nr|nbr|num|number|code|key|ref|zip|postcode|phone|\\w+nummer"),
  UNKNOWN("(?!)");

  private static final Pattern BREAK =
      Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{L})(?=\\p{N})");
  private static final Pattern QUALIFIER =
      Pattern.compile("name|type|group|desc|detail|title|stock");

  private final Pattern words;

  Role(String words) {
    this.words = Pattern.compile(words);
  }

  static List<String> words(String name) {
    return BREAK
        .splitAsStream(StringUtils.stripAccents(name))
        .filter(word -> !word.isEmpty())
        .map(word -> word.toLowerCase(Locale.ROOT))
        .toList();
  }

  private boolean has(String word) {
    return words.matcher(word).matches();
  }

  static Role of(String name) {
    List<String> words = words(name);
    if (words.isEmpty()) {
      return DETAIL;
    }
    // "store_id" names a store, but "store_a" or "store 1" may hold its sales.
    for (Role role : List.of(PRODUCT, STORE)) {
      if (String.join("", words).equals("stockcode")
          || (words.stream().anyMatch(role::has)
              && words.stream()
                  .allMatch(
                      word ->
                          role.has(word)
                              || IDENTIFIER.has(word)
                              || QUALIFIER.matcher(word).matches()))) {
        return role;
      }
    }
    boolean counts = words.contains("of") || words.equals(List.of("number"));
    return Stream.of(MEASURE, QUANTITY, DETAIL, CALENDAR, TRANSACTION, IDENTIFIER)
        .filter(role -> words.stream().anyMatch(role::has) && !(role == IDENTIFIER && counts))
        .findFirst()
        .orElse(UNKNOWN);
  }

  /** Whether rows that differ in such a column belong to different demands. */
  boolean separates() {
    return this == PRODUCT || this == STORE;
  }
}
