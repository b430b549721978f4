package org.fmmde.pipeline.input.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.arrow.flatbuf.Field;
import org.apache.arrow.flatbuf.Message;
import org.apache.arrow.flatbuf.Schema;
import org.apache.arrow.flatbuf.Timestamp;
import org.apache.arrow.flatbuf.Type;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.fmmde.model.Text;
import org.fmmde.pipeline.input.cells.Numbers;

/**
 * A column of a Parquet file, whose values are given as a text file would hold them.
 *
 * @param pandasType the column's type in pandas, which alone tells a period from a number; empty
 *     where another program wrote the file
 * @param zone that of its times, which is UTC unless the file names another
 */
record ParquetColumn(ColumnDescriptor descriptor, String pandasType, ZoneId zone) {
  private static final String YEAR_ENDS = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";
  private static final String UNNAMED_INDEX = "__index_level_\\d+__";
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long DAY = 86_400;

  /** The columns of a file, without the row numbers that pandas saves beside the dates. */
  static List<ParquetColumn> of(Source source, FileMetaData file) throws IOException {
    Map<String, String> zones = zonesInArrowSchema(file);
    Map<String, String> types = new HashMap<>();
    JsonNode pandas =
        new ObjectMapper().readTree(file.getKeyValueMetaData().getOrDefault("pandas", "{}"));
    Set<String> index = new HashSet<>();
    pandas.path("index_columns").forEach(name -> index.add(name.asText()));
    for (JsonNode column : pandas.path("columns")) {
      types.put(column.path("field_name").asText(), column.path("numpy_type").asText());
      zones.putIfAbsent(
          column.path("field_name").asText(), column.at("/metadata/timezone").asText());
    }
    List<ParquetColumn> columns = new ArrayList<>();
    for (ColumnDescriptor column : file.getSchema().getColumns()) {
      String name = column.getPath()[0];
      if (column.getPath().length > 1 || column.getMaxRepetitionLevel() > 0) {
        throw source.problem(
            "the column "
                + Text.quote(name)
                + " holds lists or records. Give each series a column of numbers, or remove it");
      }
      columns.add(
          new ParquetColumn(
              column, types.getOrDefault(name, ""), zone(zones.getOrDefault(name, ""))));
    }
    if (columns.stream().anyMatch(column -> column.isText() || column.isDate())) {
      columns.removeIf(column -> column.isIndex() && !column.isText() && !column.isDate());
    }
    // Pandas shows its index first, and saves it last.
    columns.sort(Comparator.comparing(column -> !index.contains(column.type().getName())));
    return columns;
  }

  private static ZoneId zone(String name) {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException none) {
      return ZoneOffset.UTC;
    }
  }

  /** Programs other than pandas name a column's zone only in Arrow's schema. */
  private static Map<String, String> zonesInArrowSchema(FileMetaData file) {
    Map<String, String> zones = new HashMap<>();
    String encoded = file.getKeyValueMetaData().get("ARROW:schema");
    if (encoded != null) {
      ByteBuffer message = ByteBuffer.wrap(Base64.getMimeDecoder().decode(encoded));
      // A message follows its length, and since Arrow 0.15 a marker before that.
      message.position(message.getInt(0) == -1 ? 8 : 4);
      Schema schema = (Schema) Message.getRootAsMessage(message).header(new Schema());
      for (int k = 0; k < Math.min(schema.fieldsLength(), file.getSchema().getFieldCount()); k++) {
        Field field = schema.fields(k);
        if (field.typeType() == Type.Timestamp) {
          zones.put(
              field.name(),
              Objects.toString(((Timestamp) field.type(new Timestamp())).timezone(), ""));
        }
      }
    }
    return zones;
  }

  private PrimitiveType type() {
    return descriptor.getPrimitiveType();
  }

  private boolean isIndex() {
    return type().getName().matches(UNNAMED_INDEX);
  }

  private boolean isDate() {
    LogicalTypeAnnotation meaning = type().getLogicalTypeAnnotation();
    return meaning instanceof DateLogicalTypeAnnotation
        || meaning instanceof TimestampLogicalTypeAnnotation
        || type().getPrimitiveTypeName() == PrimitiveTypeName.INT96
        || pandasType.startsWith("period[");
  }

  boolean isText() {
    return type().getPrimitiveTypeName() == PrimitiveTypeName.BINARY;
  }

  String name() {
    return isIndex() ? "index" : type().getName();
  }

  /** The reader's value, after which it moves to the next row. */
  String next(ColumnReader reader) {
    String text =
        reader.getCurrentDefinitionLevel() < descriptor.getMaxDefinitionLevel() ? "" : text(reader);
    reader.consume();
    return text;
  }

  private String text(ColumnReader reader) {
    return switch (type().getPrimitiveTypeName()) {
      case DOUBLE -> Numbers.text(reader.getDouble());
      case FLOAT -> Numbers.text(Double.parseDouble(Float.toString(reader.getFloat())));
      case BOOLEAN -> String.valueOf(reader.getBoolean());
      case INT32 -> type().stringifier().stringify(reader.getInteger());
      case INT64 -> whole(reader.getLong());
      case INT96 -> {
        ByteBuffer bytes = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long seconds = bytes.getLong() / 1_000_000_000;
        yield time((bytes.getInt() - JULIAN_DAY_OF_1970) * DAY + seconds, true);
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          type().getLogicalTypeAnnotation() == null
              ? reader.getBinary().toStringUsingUTF8()
              : type().stringifier().stringify(reader.getBinary());
    };
  }

  private String whole(long value) {
    if (type().getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time) {
      long perSecond =
          switch (time.getUnit()) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
          };
      return time(Math.floorDiv(value, perSecond), time.isAdjustedToUTC());
    }
    LocalDate epoch = LocalDate.EPOCH;
    if (pandasType.matches("period\\[Q-(?!DEC)[A-Z]{3}]")) {
      // A fiscal quarter is dated by its last month.
      int yearEnd = YEAR_ENDS.indexOf(pandasType.substring(9, 12)) / 3 + 1;
      return epoch.plusMonths(3 * value + 2 + yearEnd - 12).toString();
    }
    return switch (pandasType) {
      case "period[D]" -> epoch.plusDays(value).toString();
      case "period[M]" -> epoch.plusMonths(value).toString();
      case "period[Q-DEC]" ->
          (1970 + Math.floorDiv(value, 4)) + "Q" + (1 + Math.floorMod(value, 4));
      default -> type().stringifier().stringify(value);
    };
  }

  /**
   * A time without a zone is the day's own. Any other keeps its offset, for the reader to judge.
   */
  private String time(long seconds, boolean inUtc) {
    return inUtc
        ? DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(Instant.ofEpochSecond(seconds).atZone(zone))
        : LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY)).toString();
  }
}
