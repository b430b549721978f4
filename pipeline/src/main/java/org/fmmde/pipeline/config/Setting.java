package org.fmmde.pipeline.config;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.commons.lang3.Strings;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;
import org.fmmde.model.question.Place;
import org.fmmde.transforms.storage.Folder;

/**
 * One key's value as it was written, and where. Reading it as a type gives errors that name the
 * place.
 *
 * @param parts the text, the items of a list, or a mapping as its {@link Assignments}
 * @param entries those of a mapping, by name and in their order, each with a place of its own
 */
public record Setting(
    Key key, List<String> parts, boolean isList, Map<String, Setting> entries, String place)
    implements Place {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})\\s*\\.\\.\\s*(\\d{1,9})");

  private static final int LONGEST_ITEM = 500;

  /** Text or a list. */
  public Setting(Key key, List<String> parts, boolean isList, String place) {
    this(key, parts, isList, Map.of(), place);
  }

  static Setting mapping(Key key, Map<String, Setting> entries, String place) {
    return new Setting(key, Assignments.write(entries), true, entries, place);
  }

  static Setting of(Key key, String text, String place) {
    return new Setting(key, text.isBlank() ? List.of() : List.of(text.strip()), false, place);
  }

  /**
   * This value in the place of an inherited one. Of two mappings or lists of identities, both give
   * their entries.
   */
  Setting over(Setting inherited) {
    if (key == Key.IDENTITIES
        && Stream.of(this, inherited).allMatch(one -> one.isSet() && !one.is("none"))) {
      Stream<String> both = Stream.concat(inherited.items().stream(), items().stream());
      return new Setting(key, both.distinct().toList(), true, place);
    }
    if (entries.isEmpty() || inherited.entries.isEmpty()) {
      return this;
    }
    Map<String, Setting> both = new LinkedHashMap<>(inherited.entries);
    both.putAll(entries);
    return mapping(key, both, place);
  }

  /** Refuses a mapping that has any other names than those of some fields. */
  public void requireFields(String... names) {
    entries.forEach(
        (name, value) -> {
          if (!Strings.CI.equalsAny(name, names)) {
            throw value.problem(
                "unknown field " + Text.quote(name) + "; " + Text.suggest(name, List.of(names)));
          }
        });
  }

  /** One field of a mapping, in any letter case. It is unset where there is none. */
  public Setting field(String name) {
    return entries.entrySet().stream()
        .filter(entry -> entry.getKey().equalsIgnoreCase(name))
        .map(Map.Entry::getValue)
        .reduce((earlier, later) -> later)
        .orElseGet(() -> part(""));
  }

  /** The last of the values that a field was given, unless that is empty. */
  public Optional<Setting> last() {
    return parts.stream().reduce((earlier, later) -> later).map(this::part).filter(Setting::isSet);
  }

  public boolean isSet() {
    return !parts.isEmpty();
  }

  /** Whether the value is one word, in any letter case. */
  public boolean is(String word) {
    return parts.size() == 1 && parts.get(0).equalsIgnoreCase(word);
  }

  /** An error about this value. */
  @Override
  public InputException problem(String cause) {
    return placed(parts).problem(cause);
  }

  /** A value that was parsed from this setting, together with its place. */
  public <T> Placed<T> placed(T value) {
    return new Placed<>(value, key, place);
  }

  /** What a parser reads, together with its place; empty where the key has no value. */
  public <T> Optional<Placed<T>> ifSet(Function<String, T> parser) {
    return isSet() ? Optional.of(placed(as(parser))) : Optional.empty();
  }

  public String text() {
    if (parts.size() != 1) {
      throw problem("give exactly one value");
    }
    return parts.get(0);
  }

  /** The items of a list, or of text with commas between them. */
  public List<String> items() {
    return checked(pieces().stream().map(String::strip).distinct());
  }

  /** The same, where a comma may also stand inside an item that is one of some names. */
  public List<String> items(Collection<String> names) {
    UnaryOperator<String> key =
        name -> name.replaceAll("\\s*,\\s*", ",").strip().toLowerCase(Locale.ROOT);
    Map<String, String> known = new HashMap<>();
    names.stream()
        .filter(name -> name.contains(","))
        .forEach(name -> known.put(key.apply(name), name));
    int most =
        known.keySet().stream()
            .mapToInt(name -> StringUtils.countMatches(name, ',') + 1)
            .max()
            .orElse(1);
    List<String> pieces = pieces();
    List<String> items = new ArrayList<>();
    int from = 0;
    while (from < pieces.size()) {
      int to = Math.min(pieces.size(), from + most);
      while (to > from + 1
          && !known.containsKey(key.apply(String.join(",", pieces.subList(from, to))))) {
        to--;
      }
      String item = String.join(",", pieces.subList(from, to));
      items.add(known.getOrDefault(key.apply(item), item.strip()));
      from = to;
    }
    return checked(items.stream().distinct());
  }

  /**
   * The items of a list whose key gives them a form, so that each goes on past its commas until it
   * is whole. One that is repeated stays so, since two equal shocks are not one. An unset value has
   * none.
   */
  public List<String> statements() {
    if (!isSet()) {
      return List.of();
    }
    Pattern whole = key.item();
    List<String> items = new ArrayList<>();
    StringBuilder open = new StringBuilder();
    for (String piece : pieces()) {
      String item = open.append(open.isEmpty() ? "" : ",").append(piece).toString().strip();
      if (isList || item.length() > LONGEST_ITEM || whole.matcher(item).matches()) {
        items.add(item);
        open.setLength(0);
      }
    }
    items.add(open.toString().strip());
    return checked(items.stream());
  }

  private List<String> pieces() {
    return isList
        ? parts
        : parts.stream().flatMap(text -> Arrays.stream(text.split(",", -1))).toList();
  }

  private List<String> checked(Stream<String> all) {
    List<String> items = all.filter(item -> !item.isEmpty()).toList();
    if (items.isEmpty()) {
      throw problem("give at least one value");
    }
    return items;
  }

  /** Each item as a setting of its own. */
  public Stream<Setting> each() {
    return items().stream().map(this::part);
  }

  /** A piece of this value's text, as a setting in the same place. */
  public Setting part(String text) {
    return of(key, text, place);
  }

  /** The value as a parser reads it. */
  public <T> T as(Function<String, T> parser) {
    String text = text();
    try {
      return parser.apply(text);
    } catch (InputException | InvalidPathException e) {
      throw problem(String.valueOf(e.getMessage()));
    }
  }

  /** A path, where a leading ~ is the home folder. */
  public Path path() {
    String home = System.getProperty("user.home");
    return as(text -> Path.of(text.startsWith("~/") ? home + text.substring(1) : text));
  }

  /** The paths of a list, or addresses in an object store. A single one may hold commas. */
  public List<String> locations() {
    return parts.stream()
        .map(part -> Folder.isAddress(part) ? part : part(part).path().toString())
        .toList();
  }

  long whole(long least, long most) {
    try {
      long value = Long.parseLong(text());
      if (value >= least && value <= most) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw problem(Text.quote(text()) + " is not a whole number");
    }
    throw problem(text() + " is not in the range " + least + ".." + most);
  }

  public int integer(int least, int most) {
    return (int) whole(least, most);
  }

  public double number(double least, double most) {
    double value =
        text().matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")
            ? Double.parseDouble(text())
            : Double.NaN;
    if (!(value >= least && value <= most)) {
      throw problem(Text.quote(text()) + " is not a number from " + least + " to " + most);
    }
    return value;
  }

  /** Numbers and ranges such as {@code 1..5, 10}, in rising order. */
  public List<Integer> integers(int least, int most) {
    Set<Integer> all = new TreeSet<>();
    for (String item : items()) {
      Matcher range = RANGE.matcher(item);
      int from = part(range.matches() ? range.group(1) : item).integer(least, most);
      int to = range.matches() ? part(range.group(2)).integer(from, most) : from;
      IntStream.rangeClosed(from, to).forEach(all::add);
    }
    return List.copyOf(all);
  }

  public boolean flag() {
    if (is("yes") || is("on")) {
      return true;
    }
    return !is("no") && !is("off") && choice(List.of(true, false));
  }

  /** The choice whose text this is, in any letter case. */
  public <T> T choice(List<T> choices) {
    return choice(choices, String::valueOf);
  }

  private <T> T choice(List<T> choices, Function<T, String> word) {
    String text = text();
    for (T choice : choices) {
      if (is(word.apply(choice))) {
        return choice;
      }
    }
    List<String> words = choices.stream().map(word).toList();
    throw problem("unknown value " + Text.quote(text) + "; " + Text.suggest(text, words));
  }

  /** The constant that this names, as day-first names DAY_FIRST. */
  <E extends Enum<E>> E constant(E[] all) {
    return choice(List.of(all), one -> one.name().toLowerCase(Locale.ROOT).replace('_', '-'));
  }
}
