package org.fmmde.pipeline.input.cells;

import java.time.LocalDate;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * The words of dates in one language. A whole column is of one, since the same word may be October
 * in one language and November in the next. Any but English comes from the JDK's locales, which
 * take about a second to load and so are asked only about words that English does not know.
 */
public record Language(Map<String, Token> words) {
  /** Chinese, Japanese and Korean set no space around their signs for year, month and day. */
  static final Pattern WORD = Pattern.compile("[年년月월日일第]|[\\p{L}\\p{M}&&[^年년月월日일第]]+");

  /** So many letters of a word may stand for it. */
  private static final int SHORTEST = 3;

  private static final Pattern DIGITS = Pattern.compile("\\d\\d");
  private static final int MOST_WORDS = 60;
  private static final List<String> ROMAN =
      List.of("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii");
  private static final Map<Locale, Language> LOADED = new ConcurrentHashMap<>();

  public static final Language ENGLISH = named(Arrays.stream(Month.values()).map(Month::name));

  /**
   * A part of a date.
   *
   * @param kind M for a month, Q for a quarter and A for a whole year or half of one; m or q for a
   *     word that makes the number beside it a month or a quarter; Y, d or n for a number of four,
   *     two or one digits; a space for a word that says nothing
   */
  record Token(char kind, int value) {}

  /**
   * The language that knows most of the words of some cells.
   *
   * @param eager whether to look even where English finds no month among them
   */
  public static Language of(List<String> cells, boolean eager) {
    List<String> texts =
        cells.stream()
            .filter(
                cell ->
                    !cell.isEmpty() && cell.length() <= DateText.LONGEST && !Numbers.isPlain(cell))
            .toList();
    // Where the dates have years, the cells without are headings and notes.
    List<String> dated = texts.stream().filter(DIGITS.asPredicate()).toList();
    Map<String, Long> counts =
        (2 * dated.size() > texts.size() ? dated : texts)
            .stream()
                .map(cell -> words(cell).toList())
                .filter(words -> words.size() <= 4)
                .flatMap(List::stream)
                .collect(Collectors.groupingBy(word -> word, Collectors.counting()));
    long all = counts.values().stream().mapToLong(count -> count).sum();
    Language best = ENGLISH;
    // A language may differ from English in one month of twelve.
    if (counts.size() > MOST_WORDS
        || 15 * (all - best.known(counts)) < all
        || best.named(counts, "M") == 12
        || (!eager && best.named(counts, "MQ") < 2)) {
      return best;
    }
    for (Locale locale : Locales.ALL) {
      if (best.known(counts) == all || best.named(counts, "M") == 12) {
        break;
      }
      Language next = locale.equals(Locale.ROOT) ? named(ROMAN.stream()) : of(locale);
      if (next.known(counts) > best.known(counts) && next.named(counts, "MQmq") > 0) {
        best = next;
      }
    }
    return 3 * best.known(counts) >= 2 * all ? best : ENGLISH;
  }

  private long known(Map<String, Long> counts) {
    return counts.entrySet().stream()
        .filter(count -> words.containsKey(count.getKey()))
        .mapToLong(Map.Entry::getValue)
        .sum();
  }

  /** How many different parts of some kinds the words stand for. */
  private long named(Map<String, Long> counts, String kinds) {
    return counts.keySet().stream()
        .map(words::get)
        .filter(token -> token != null && kinds.indexOf(token.kind) >= 0)
        .distinct()
        .count();
  }

  /** The words of some text, in small letters and without accents. */
  public static Stream<String> words(String text) {
    return WORD.matcher(text).results().map(MatchResult::group).map(Language::bare);
  }

  static String bare(String word) {
    String small = word.toLowerCase(Locale.ROOT);
    return StringUtils.isAsciiPrintable(small) ? small : StringUtils.stripAccents(small);
  }

  private static Language named(Stream<String> months) {
    Map<String, Token> words = new HashMap<>();
    learn(words, months.toList(), 'M');
    return completed(words);
  }

  private static Language of(Locale locale) {
    return LOADED.computeIfAbsent(
        locale,
        unused -> {
          Map<String, Token> words = new HashMap<>();
          for (String style : List.of("MMMM", "LLLL", "MMM", "LLL", "QQQQ", "QQQ")) {
            DateTimeFormatter format = DateTimeFormatter.ofPattern(style, locale);
            int step = style.startsWith("Q") ? 3 : 1;
            List<String> names =
                IntStream.rangeClosed(1, 12 / step)
                    .mapToObj(k -> format.format(LocalDate.of(2001, k * step, 1)))
                    .toList();
            learn(words, names, step == 3 ? 'Q' : 'M');
          }
          // Programs borrow from English, as in the French jun and jul.
          Language language = completed(words);
          ENGLISH.words.forEach(language.words::putIfAbsent);
          return language;
        });
  }

  /**
   * Among the names of the months or the quarters, a word that all share marks a number as one of
   * them. A word of one name alone stands for it, unless that has a digit, as "1st quarter" has.
   */
  private static void learn(Map<String, Token> words, List<String> names, char kind) {
    List<List<String>> split = names.stream().map(name -> words(name).toList()).toList();
    for (int k = 0; k < names.size(); k++) {
      boolean spelt = names.get(k).chars().noneMatch(Character::isDigit);
      for (String word : split.get(k)) {
        long uses = split.stream().filter(name -> name.contains(word)).count();
        char other = uses == names.size() ? Character.toLowerCase(kind) : ' ';
        words.putIfAbsent(word, uses == 1 && spelt ? new Token(kind, k + 1) : new Token(other, 0));
      }
    }
  }

  /** Adds the words that offices of any country use, and each abbreviation that is of one word. */
  private static Language completed(Map<String, Token> words) {
    Map.of(
            'm', "m mm monat 月 월",
            'q', "q t k kv kw qtr quarter quartal trimestre kvartal kwartaal",
            'A', "a s h jj half year total annual avg average",
            ' ', "de del of r г fy fiscal 年 년 日 일 第 份 期")
        .forEach(
            (kind, all) -> words(all).forEach(word -> words.putIfAbsent(word, new Token(kind, 0))));
    IntStream.range(0, 4).forEach(k -> words.putIfAbsent(ROMAN.get(k), new Token('Q', k + 1)));
    Map<String, Token> shortened = new HashMap<>();
    Token clash = new Token('?', 0);
    words.forEach(
        (word, token) -> {
          for (int length = SHORTEST; length < word.length() && token.kind != 'A'; length++) {
            shortened.merge(word.substring(0, length), token, (a, b) -> a.equals(b) ? a : clash);
          }
        });
    shortened.values().removeIf(clash::equals);
    shortened.putAll(words);
    return new Language(shortened);
  }

  /** Loaded on its first use. */
  static final class Locales {
    /** Whole languages stand before their regions. The root's place goes to Roman numerals. */
    static final List<Locale> ALL =
        Arrays.stream(Locale.getAvailableLocales())
            .sorted(
                Comparator.comparing((Locale locale) -> !locale.getCountry().isEmpty())
                    .thenComparing(Locale::toString))
            .toList();

    private Locales() {}
  }
}
