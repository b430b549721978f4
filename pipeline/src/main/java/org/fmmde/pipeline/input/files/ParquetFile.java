package org.fmmde.pipeline.input.files;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReadStore;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.fmmde.pipeline.Limits;
import org.fmmde.pipeline.input.cells.Grid;
import org.fmmde.pipeline.input.cells.Line;

/** The cells of a Parquet file: the names of its columns as row 0, and then its rows. */
record ParquetFile(Source source) implements InputFile {
  Grid cells(boolean panel) throws IOException {
    return new Grid(
        source.name(), Census.collect(source.name(), this::rows, panel), Grid.WORKBOOK, false, "");
  }

  private void rows(Consumer<Line> action) throws IOException {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetCodecs(source))
            .usePageChecksumVerification(true)
            .build();
    try (ParquetFileReader file = ParquetFileReader.open(this, options)) {
      checkSize(file);
      FileMetaData about = file.getFileMetaData();
      List<ParquetColumn> columns = ParquetColumn.of(source, about);
      action.accept(Line.of(0, columns.stream().map(ParquetColumn::name)));
      long number = 0;
      long characters = 0;
      for (PageReadStore group = file.readNextRowGroup();
          group != null;
          group = file.readNextRowGroup()) {
        ColumnReadStore store =
            new ColumnReadStoreImpl(
                group,
                new DummyRecordConverter(about.getSchema()).getRootConverter(),
                about.getSchema(),
                about.getCreatedBy());
        List<ColumnReader> readers =
            columns.stream().map(column -> store.getColumnReader(column.descriptor())).toList();
        for (long row = 0; row < group.getRowCount(); row++) {
          String[] cells = new String[columns.size()];
          for (int c = 0; c < columns.size(); c++) {
            cells[c] = columns.get(c).next(readers.get(c));
            // A dictionary can repeat a long text in every row at no cost to the file.
            characters += columns.get(c).isText() ? cells[c].length() : 1;
            source.requireSmall(characters);
          }
          action.accept(Line.of(++number, cells));
        }
      }
    }
  }

  /** Refuses from the footer alone what is plainly too large. */
  private void checkSize(ParquetFileReader file) {
    Limits.requireAtMost(Limits.LONG_ROWS, "row", source.name(), file.getRecordCount());
    source.requireSmall(
        file.getRowGroups().stream()
            .flatMap(group -> group.getColumns().stream())
            .mapToLong(ColumnChunkMetaData::getTotalUncompressedSize)
            .sum());
  }

  @Override
  public long getLength() {
    return source.bytes().length;
  }

  @Override
  public SeekableInputStream newStream() {
    ByteArrayInputStream in = new ByteArrayInputStream(source.bytes());
    return new DelegatingSeekableInputStream(in) {
      @Override
      public long getPos() {
        return getLength() - in.available();
      }

      @Override
      public void seek(long position) throws IOException {
        in.reset();
        in.skipNBytes(position);
      }
    };
  }

  /** The library's messages name the file by this. */
  @Override
  public String toString() {
    return "it";
  }
}
