package org.fmmde.pipeline.input.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fmmde.pipeline.input.cells.Line;
import org.fmmde.pipeline.input.cells.Numbers;

/** What each column of a block is for. */
final class Roles {
  private static final Pattern INDEX_NAME =
      Pattern.compile("(?i)|unnamed: \\d+|x|\\.\\.\\.\\d+|index|v1");

  /** A column's role. */
  enum Role {
    DATE,
    /** Row numbers, nothing at all, or what the user has not asked to keep. */
    UNUSED,
    /** Text and no number: a long table's labels, or a wide table's remarks. */
    WORDS,
    VALUES
  }

  private final Layout layout;
  private final Role[] roles;

  /** Only some of the file's columns are kept, where any are given. */
  Roles(Layout layout, Set<Integer> kept) {
    this.layout = layout;
    roles =
        new Role
            [Math.max(
                layout.header().width(),
                layout.rows().stream().mapToInt(Line::width).max().orElse(0))];
    Arrays.setAll(
        roles,
        c -> {
          if (c == layout.date()) {
            return Role.DATE;
          }
          if ((!kept.isEmpty() && !kept.contains(layout.grid().offset() + c)) || isIndex(c)) {
            return Role.UNUSED;
          }
          return cells(c).anyMatch(Marks::isValue) || cells(c).allMatch(Marks::isMissing)
              ? Role.VALUES
              : Role.WORDS;
        });
  }

  /** The columns that have any of some roles, in their order. */
  List<Integer> of(Role... wanted) {
    List<Role> any = List.of(wanted);
    return IntStream.range(0, roles.length).filter(c -> any.contains(roles[c])).boxed().toList();
  }

  Role of(int column) {
    return roles[column];
  }

  private Stream<String> cells(int column) {
    return layout.rows().stream().map(line -> line.cell(column));
  }

  /** Whether a column holds row numbers or nothing, under no name or one that a program made up. */
  private boolean isIndex(int column) {
    return INDEX_NAME.matcher(layout.header().cell(column)).matches()
        && (isRowNumber(column) || cells(column).allMatch(Numbers::isMissing));
  }

  /** Whole numbers left of the dates that rise, or fall, by one from most rows to the next. */
  private boolean isRowNumber(int column) {
    if (column > layout.date() || !cells(column).allMatch(cell -> cell.matches("\\d{1,9}"))) {
      return false;
    }
    int[] numbers = cells(column).mapToInt(Integer::parseInt).toArray();
    return 2
            * IntStream.range(1, numbers.length)
                .filter(i -> Math.abs(numbers[i] - numbers[i - 1]) == 1)
                .count()
        >= numbers.length - 1;
  }
}
