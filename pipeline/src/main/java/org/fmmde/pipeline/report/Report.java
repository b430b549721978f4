package org.fmmde.pipeline.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A document. All of its text is plain, and is escaped only when it is written out. */
record Report(String title, List<String> answer, List<Section> sections) {
  /** Something in a section. */
  sealed interface Block permits Paragraph, Sheet, Figure {}

  record Paragraph(String text) implements Block {}

  record Section(String title, List<Block> blocks) {
    /** A section of a remark and some blocks, less those that have nothing to show. */
    static Section of(String title, String remark, Block... blocks) {
      List<Block> shown =
          Arrays.stream(blocks)
              .filter(
                  block ->
                      !(block instanceof Sheet sheet && sheet.rows().isEmpty())
                          && !(block instanceof Figure figure && figure.views().isEmpty()))
              .toList();
      return new Section(
          title,
          shown.isEmpty()
              ? List.of()
              : Stream.concat(Stream.of(new Paragraph(remark)), shown.stream()).toList());
    }
  }

  List<Sheet> sheets() {
    return sections.stream()
        .flatMap(section -> section.blocks().stream())
        .filter(Sheet.class::isInstance)
        .map(Sheet.class::cast)
        .toList();
  }
}
