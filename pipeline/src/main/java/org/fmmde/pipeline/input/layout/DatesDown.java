package org.fmmde.pipeline.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * A table whose dates run down. A market terminal gives each series a column of dates of its own,
 * and any other table is one block.
 *
 * @param given whether the user has named the columns of dates, so that no others are looked for
 */
record DatesDown(List<Axis> axes, boolean given) implements Layout {
  /** The heading of dates that say when each value came out. */
  private static final Pattern ABOUT_VALUES =
      Pattern.compile("(?i).*(update|release|publi|vintage|revis|real.?time).*");

  DatesDown(Axis found) {
    this(List.of(found), false);
  }

  @Override
  public Axis axis() {
    return axes.get(0);
  }

  @Override
  public List<RawSeries> series(Sheet sheet) {
    Side side = Side.columns(sheet.grid());
    List<Axis> all = given || isLong(side) ? axes : withOtherDates(side);
    List<Integer> dates = all.stream().flatMap(one -> one.strips().stream()).toList();
    List<Axis> heads = all.size() > axes.size() ? heads(sheet, side, all, dates) : all;
    Set<Integer> kept =
        Set.copyOf(
            sheet.keys().columns().isSet() ? sheet.columns(sheet.keys().columns()) : List.of());
    List<Block> blocks = new ArrayList<>();
    for (int k = 0; k < heads.size(); k++) {
      int to = k + 1 < heads.size() ? column(heads.get(k + 1)) : side.size();
      List<Integer> columns =
          IntStream.range(k == 0 ? 0 : column(heads.get(k)), to)
              .filter(c -> !dates.contains(c))
              .boxed()
              .toList();
      if (kept.isEmpty() || columns.stream().anyMatch(kept::contains)) {
        blocks.add(Block.of(sheet, heads.get(k), columns, kept));
      }
    }
    if (blocks.size() > 1) {
      sheet.warn(
          "it has %d columns of dates, and each dates the series to its right. If one dates them all, name it with data.date_columns",
          blocks.size());
    }
    List<RawSeries> series = new ArrayList<>();
    List<RawSeries> titled = new ArrayList<>();
    for (Block block : blocks) {
      List<RawSeries> own = LongTable.series(block).orElseGet(() -> WideTable.series(block));
      series.addAll(own);
      // A terminal heads every block alike, and puts the series' ticker above that.
      Optional<String> title = block.headings().title(block.header());
      for (RawSeries one : own) {
        titled.add(
            title.map(t -> one.named(own.size() == 1 ? t : t + "." + one.name())).orElse(one));
      }
    }
    boolean distinct = series.stream().map(RawSeries::name).distinct().count() == series.size();
    return blocks.size() < 2 || distinct ? series : titled;
  }

  private static int column(Axis axis) {
    return axis.strips().get(0);
  }

  /** In a long table, other dates are labels. Its header shows it, or a quarter of dates repeat. */
  private boolean isLong(Side side) {
    return side.grid().lines().stream().limit(axis().first()).anyMatch(LongTable::isStandard)
        || 4 * axis().distinct().count() < 3 * axis().dated().count();
  }

  /** The lowest heading of a column. */
  private String heading(Side side, int column) {
    return IntStream.range(0, axis().first())
        .mapToObj(row -> side.cell(column, row).text())
        .reduce("", (above, below) -> below.isEmpty() ? above : below);
  }

  /** The first few cells of a column that are in dated rows and not missing. */
  private List<String> firstCells(Side side, int column) {
    return axis()
        .dated()
        .limit(200)
        .mapToObj(row -> side.cell(column, row).text())
        .filter(cell -> !Numbers.isMissing(cell))
        .limit(12)
        .toList();
  }

  private List<Axis> withOtherDates(Side side) {
    List<Axis> all = new ArrayList<>();
    boolean from1904 = side.grid().from1904();
    int length = axis().cells().apply(axis().first()).text().length();
    for (int c = 0; c < side.size(); c++) {
      List<String> cells = axis().strips().contains(c) ? List.of() : firstCells(side, c);
      Notation words = Notation.inWords(cells, false);
      if (c == column(axis())) {
        all.add(axis());
      } else if (cells.size() > 2
          && 3 * cells.stream().filter(words::isDate).count() > 2L * cells.size()) {
        all.add(side.axis(c, Notation.inWords(side.sample(c), false)));
      } else if (cells.size() > 2 && Notation.DAY_NUMBER.matcher(cells.get(0)).matches()) {
        String heading = heading(side, c);
        boolean headed = heading.isEmpty() || Headings.isDateLabel(heading);
        Optional<Notation> notation =
            Notation.inNumbers(cells, from1904)
                .filter(unused -> headed || (length > 5 && cells.get(0).length() == length));
        if (notation.isEmpty() && Side.DAYS.matcher(heading).matches()) {
          notation = Notation.inDays(cells, from1904);
        }
        if (notation.isPresent()) {
          all.add(side.axis(c, notation.get()));
        }
      }
    }
    return all;
  }

  /** Those of some columns of dates that date the series to their right. */
  private List<Axis> heads(Sheet sheet, Side side, List<Axis> all, List<Integer> dates) {
    List<Integer> values =
        IntStream.range(0, side.size())
            .filter(c -> !dates.contains(c) && !heading(side, c).isEmpty())
            .filter(c -> firstCells(side, c).stream().anyMatch(Marks::isValue))
            .boxed()
            .toList();
    List<Axis> heads = new ArrayList<>();
    int last = -1;
    for (Axis next : all) {
      int from = last;
      if (!ABOUT_VALUES.matcher(heading(side, column(next))).matches()
          && (from < 0 || values.stream().anyMatch(c -> c > from && c < column(next)))) {
        heads.add(next);
        last = column(next);
      }
    }
    if (heads.size() > 1 && values.get(values.size() - 1) < last) {
      Axis idle = heads.remove(heads.size() - 1);
      if (heads.size() > 1 || values.get(0) < column(heads.get(0))) {
        throw sheet.problem(
            idle.cells().apply(idle.first()),
            "several columns hold dates, and this one has no values to its right, so it is not clear which dates which. Put each before its series,"
                + " or read one at a time with data.date_columns and data.columns");
      }
    }
    List<Axis> used = heads.isEmpty() ? axes : heads;
    for (Axis other : all) {
      if (!used.contains(other)) {
        sheet.warn(
            "column %d, %s, holds dates too, and is ignored. To date the rows by it, set data.date_columns",
            column(other) + 1, Text.quote(heading(side, column(other))));
      }
    }
    return used;
  }
}
