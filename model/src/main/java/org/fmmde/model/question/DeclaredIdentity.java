package org.fmmde.model.question;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fmmde.model.InputException;
import org.fmmde.model.Notice;
import org.fmmde.model.Text;
import org.fmmde.model.data.Series;
import org.fmmde.model.data.Tcode;
import org.fmmde.model.identity.AccountingIdentity;
import org.fmmde.model.identity.Expression;
import org.fmmde.model.identity.ExpressionParser;
import org.fmmde.model.identity.Identities;

/**
 * One identity as it was written, not yet checked against any data.
 *
 * @param names those on its right side
 * @param own whether the user wrote it. A ready-made one is silently left out of a file that lacks
 *     one of its series
 */
public record DeclaredIdentity(
    Place place, String text, String left, String right, List<String> names, boolean own)
    implements Serializable {
  private static final Pattern FORM =
      Pattern.compile("(?s)(?:\"([^\"]{1,200})\"|([\\p{L}\\d_.]{1,200}))\\s*=(.+)");

  public static DeclaredIdentity parse(Place place, String text, boolean own) {
    Matcher sides = FORM.matcher(text);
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
      throw place.problem(Text.quote(text) + ": " + e.getMessage());
    }
    return new DeclaredIdentity(
        place, text, sides.group(sides.group(1) != null ? 1 : 2), sides.group(3), names, own);
  }

  /**
   * Those that hold in some data. The series that they define are added to its names.
   *
   * @param refusal takes a mistake of the user's
   */
  public static Identities resolve(
      List<DeclaredIdentity> all,
      Names names,
      Consumer<InputException> refusal,
      Consumer<Notice> notices) {
    List<AccountingIdentity> kept = new ArrayList<>();
    for (DeclaredIdentity one : all) {
      boolean defines = names.find(one.left).isEmpty();
      if (!one.own
          && (defines || one.names.stream().anyMatch(name -> names.find(name).isEmpty()))) {
        continue;
      }
      Optional<String> meant = defines ? meant(one, names) : Optional.empty();
      if (meant.isPresent()) {
        refusal.accept(
            one.place.problem(
                Text.format(
                    "%s: there is no series %s, and the right side equals %s; did you mean '%3$s'? To define a new series, choose a name less like it",
                    Text.quote(one.text), Text.quote(one.left), meant.get())));
        continue;
      }
      try {
        AccountingIdentity identity = resolve(one, defines, names);
        kept.add(identity);
        if (defines) {
          names.define(identity);
        }
      } catch (InputException e) {
        notices.accept(
            Notice.Kind.DATA.about(
                Stream.concat(Stream.of(one.left), one.names.stream()).toList(),
                "the identity " + Text.quote(one.text) + " is dropped: " + e.getMessage()));
      }
    }
    return Identities.of(kept);
  }

  /** A new name is a slip where a series of nearly that name obeys the identity. */
  private static Optional<String> meant(DeclaredIdentity one, Names names) {
    return names.near(one.left).stream()
        .filter(name -> one.names.stream().noneMatch(name::equalsIgnoreCase))
        .filter(
            name ->
                holds(
                    new DeclaredIdentity(one.place, one.text, name, one.right, one.names, one.own),
                    names))
        .findFirst();
  }

  private static boolean holds(DeclaredIdentity one, Names names) {
    try {
      resolve(one, false, names);
      return true;
    } catch (InputException broken) {
      return false;
    }
  }

  private static AccountingIdentity resolve(DeclaredIdentity one, boolean defines, Names names) {
    Expression right = names.parse(one.right);
    Series left =
        defines
            ? new Series(one.left, Tcode.LEVEL, Series.NO_GROUP)
            : names.panel(one.left).series(0);
    if (!defines && names.isDefined(left)) {
      throw new InputException(left.name() + " is defined already. Keep one definition");
    }
    AccountingIdentity identity = new AccountingIdentity(one.text, left, right, defines);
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
