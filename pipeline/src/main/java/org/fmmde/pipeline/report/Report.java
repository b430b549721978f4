package org.fmmde.pipeline.report;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.tables.RowList;

/**
 * A document. All of its text is plain, and is escaped only when it is written out.
 *
 * @param briefing prints the short form for a terminal, from what was read for the document
 */
public record Report(
    String title, List<String> answer, List<Section> sections, Consumer<Console> briefing) {
  /** One that prints nothing. */
  public Report(String title, List<String> answer, List<Section> sections) {
    this(title, answer, sections, console -> {});
  }

  /** Something in a section. */
  public sealed interface Block permits Paragraph, Sheet, Figure {
    /** Whether it has nothing to show. */
    default boolean isEmpty() {
      return false;
    }
  }

  public record Paragraph(String text) implements Block {}

  /** A part of the document. One whose title is empty goes on from the answer and the contents. */
  public record Section(String title, List<Block> blocks) {
    /** A section of one sentence. */
    public static Section saying(String title, String text) {
      return new Section(title, List.of(new Paragraph(text)));
    }

    /** A section of a remark and some blocks, less those that have nothing to show. */
    public static Section of(String title, String remark, Block... blocks) {
      List<Block> shown = RowList.of(Stream.of(blocks)).where(block -> !block.isEmpty());
      if (!shown.isEmpty() && !remark.isEmpty()) {
        shown.add(0, new Paragraph(remark));
      }
      return new Section(title, shown);
    }
  }

  List<Sheet<?>> sheets() {
    return sections.stream()
        .flatMap(section -> section.blocks().stream())
        .filter(Sheet.class::isInstance)
        .<Sheet<?>>map(block -> (Sheet<?>) block)
        .toList();
  }
}
