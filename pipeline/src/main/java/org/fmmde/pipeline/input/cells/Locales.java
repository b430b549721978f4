package org.fmmde.pipeline.input.cells;

import java.text.DecimalFormatSymbols;
import java.text.Normalizer;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/**
 * How the JDK's locales write months and numbers. Loading them takes about a second, so they are
 * asked only about cells that are not in English.
 */
public final class Locales {
  /** So many letters of a month's name may stand for it. */
  private static final int SHORTEST = 3;

  private Locales() {}

  /** Every locale, with whole languages before their regions. */
  public static List<Locale> all() {
    return Arrays.stream(Locale.getAvailableLocales())
        .sorted(
            Comparator.comparing((Locale locale) -> !locale.getCountry().isEmpty())
                .thenComparing(Locale::toLanguageTag))
        .toList();
  }

  /** The month, from 1, of each of some words that names one in a locale. */
  public static Map<String, Integer> months(Locale locale, Collection<String> words) {
    Map<String, Set<Integer>> found = new HashMap<>();
    Map<String, Set<Integer>> exact = new HashMap<>();
    for (Month month : Month.values()) {
      List<String> names =
          Stream.of(
                  TextStyle.FULL,
                  TextStyle.FULL_STANDALONE,
                  TextStyle.SHORT,
                  TextStyle.SHORT_STANDALONE)
              .map(style -> bare(month.getDisplayName(style, locale)))
              .toList();
      for (String word : words) {
        String bare = bare(word);
        if (names.stream()
            .anyMatch(
                name ->
                    name.equals(bare) || (bare.length() >= SHORTEST && name.startsWith(bare)))) {
          (names.contains(bare) ? exact : found)
              .computeIfAbsent(word, unused -> new HashSet<>())
              .add(month.getValue());
        }
      }
    }
    found.putAll(exact);
    found.values().removeIf(months -> months.size() > 1);
    return found.entrySet().stream()
        .collect(Collectors.toMap(Map.Entry::getKey, one -> one.getValue().iterator().next()));
  }

  private static String bare(String word) {
    return StringUtils.remove(StringUtils.stripAccents(word), '.').toLowerCase(Locale.ROOT);
  }

  /** Some text with the digits of any script, and any full-width sign, as ASCII writes them. */
  static String inAsciiDigits(String text) {
    StringBuilder plain = new StringBuilder();
    text.codePoints()
        .filter(c -> Character.getType(c) != Character.FORMAT)
        .forEach(
            c ->
                plain.append(
                    Character.isDigit(c)
                        ? String.valueOf(Character.digit(c, 10))
                        : Character.UnicodeBlock.HALFWIDTH_AND_FULLWIDTH_FORMS.equals(
                                Character.UnicodeBlock.of(c))
                            ? Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
                            : Character.toString(c)));
    return plain.toString();
  }

  /** The same, with any locale's minus sign, separator of groups and decimal mark as well. */
  static String asAsciiNumber(String text, char decimal) {
    char[] plain = inAsciiDigits(text).toCharArray();
    for (int i = 0; i < plain.length; i++) {
      if (plain[i] > '~') {
        char sign = Signs.ALL.getOrDefault(plain[i], plain[i]);
        plain[i] = sign == '.' ? decimal : sign;
      }
    }
    return new String(plain);
  }

  /** Loaded on its first use. */
  private static final class Signs {
    private static final Map<Character, Character> ALL = load();

    private static Map<Character, Character> load() {
      Map<Character, Character> signs = new HashMap<>(Map.of('\u2009', ' ', '–', '-'));
      for (Locale locale : all()) {
        DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
        signs.put(symbols.getMinusSign(), '-');
        signs.put(symbols.getGroupingSeparator(), ' ');
        signs.put(symbols.getDecimalSeparator(), '.');
      }
      return signs;
    }
  }
}
