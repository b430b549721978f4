package org.fmmde.pipeline.question;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.identity.AccountingIdentity;
import org.fmmde.model.identity.Expression;
import org.fmmde.model.identity.ExpressionParser;
import org.fmmde.model.identity.Identities;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.config.Key;
import org.fmmde.pipeline.config.Setting;
import org.fmmde.pipeline.config.Settings;

/** The identities that a config and its flags declare, not yet checked against any data. */
record IdentitySettings(List<Declared> all) implements Serializable {
  private static final int MOST = 200;
  private static final Pattern FORM =
      Pattern.compile("(?s)(?:\"([^\"]{1,200})\"|([\\p{L}\\d_.]{1,200}))\\s*=(.+)");

  /**
   * One identity.
   *
   * @param own whether the user wrote it. A ready-made one is silently left out of a file that
   *     lacks one of its series
   * @param names those on its right side
   */
  record Declared(Setting setting, String left, String right, List<String> names, boolean own)
      implements Serializable {}

  static IdentitySettings of(Settings settings) {
    List<Declared> all = new ArrayList<>();
    for (Key key : List.of(Key.IDENTITIES, Key.IDENTITY)) {
      Setting setting = settings.get(key);
      if (setting.isSet() && !setting.is("none")) {
        // A copy of the ready-made config brings its identities along, unasked.
        List<String> usual =
            settings.hasOwn(key)
                ? Settings.readyMade(Settings.LIVE).get(Key.IDENTITIES).items()
                : setting.items();
        boolean copied = setting.items().containsAll(usual);
        setting
            .each()
            .forEach(item -> all.add(parse(item, !(copied && usual.contains(item.text())))));
      }
      if (all.size() > MOST) {
        throw setting.problem("there are more than " + MOST + " identities, which is the limit");
      }
    }
    return new IdentitySettings(all);
  }

  private static Declared parse(Setting item, boolean own) {
    Matcher sides = FORM.matcher(item.text());
    List<String> names = new ArrayList<>();
    try {
      if (!sides.matches()) {
        throw new InputException(
            "write one series, = and an expression, such as 'T10YFFM = GS10 - FEDFUNDS'");
      }
      ExpressionParser.parse(
          sides.group(3),
          name -> {
            names.add(name);
            return new Expression.Term(new Series(name, Tcode.LEVEL, Series.NO_GROUP));
          },
          unused -> 1);
      if (names.isEmpty()) {
        throw new InputException("its right side names no series");
      }
    } catch (InputException e) {
      throw item.problem(Text.quote(item.text()) + ": " + e.getMessage());
    }
    return new Declared(
        item, sides.group(sides.group(1) != null ? 1 : 2), sides.group(3), names, own);
  }

  /**
   * Those that hold in some data. The series that they define are added to its names.
   *
   * @param refusal takes a mistake of the user's
   */
  Identities resolve(Names names, Consumer<InputException> refusal, Console console) {
    List<AccountingIdentity> kept = new ArrayList<>();
    for (Declared one : all) {
      boolean defines = names.find(one.left).isEmpty();
      if (!one.own
          && (defines || one.names.stream().anyMatch(name -> names.find(name).isEmpty()))) {
        continue;
      }
      Optional<String> meant = defines ? meant(one, names) : Optional.empty();
      if (meant.isPresent()) {
        refusal.accept(
            one.setting.problem(
                Text.format(
                    "%s: there is no series %s, and the right side equals %s; did you mean '%3$s'? To define a new series, choose a name less like it",
                    Text.quote(one.setting.text()), Text.quote(one.left), meant.get())));
        continue;
      }
      try {
        AccountingIdentity identity = resolve(one, defines, names);
        kept.add(identity);
        if (defines) {
          names.define(identity);
        }
      } catch (InputException e) {
        console.warn(
            "the identity " + Text.quote(one.setting.text()) + " is dropped: " + e.getMessage());
      }
    }
    return Identities.of(kept);
  }

  /** A new name is a slip where a series of nearly that name obeys the identity. */
  private static Optional<String> meant(Declared one, Names names) {
    return names.near(one.left).stream()
        .filter(name -> one.names.stream().noneMatch(name::equalsIgnoreCase))
        .filter(
            name -> holds(new Declared(one.setting, name, one.right, one.names, one.own), names))
        .findFirst();
  }

  private static boolean holds(Declared one, Names names) {
    try {
      resolve(one, false, names);
      return true;
    } catch (InputException broken) {
      return false;
    }
  }

  private static AccountingIdentity resolve(Declared one, boolean defines, Names names) {
    Expression right = names.parse(one.right);
    Series left =
        defines
            ? new Series(one.left, Tcode.LEVEL, Series.NO_GROUP)
            : names.panel(one.left).series(0);
    if (!defines && names.isDefined(left)) {
      throw new InputException(left.name() + " is defined already. Keep one definition");
    }
    AccountingIdentity identity = new AccountingIdentity(one.setting.text(), left, right, defines);
    if (identity.series().stream().map(names::frequency).distinct().count() > 1) {
      throw new InputException("it mixes monthly and quarterly series");
    }
    if (defines && identity.history(names.known()).lastObserved(0).isEmpty()) {
      throw new InputException("its right side has no value in any period");
    }
    Optional<AccountingIdentity.Breach> breach =
        defines ? Optional.empty() : identity.breach(names.known());
    if (breach.isPresent()) {
      throw new InputException(
          Double.isNaN(breach.get().size())
              ? "no period of the last ten years has all of its series"
              : "it does not hold in the data, where its sides differ by "
                  + Text.figure(breach.get().size())
                  + " in "
                  + breach.get().period());
    }
    return identity;
  }
}
