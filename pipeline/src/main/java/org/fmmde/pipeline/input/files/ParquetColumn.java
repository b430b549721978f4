package org.fmmde.pipeline.input.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.fmmde.model.InputException;
import org.fmmde.pipeline.Console;
import org.fmmde.pipeline.Text;
import org.fmmde.pipeline.input.cells.Numbers;
import org.fmmde.pipeline.input.cells.Stamp;

/**
 * A column of a Parquet file, whose values are given as a text file would hold them.
 *
 * @param pandasType the column's type in pandas, which alone tells a period from a number; empty
 *     where another program wrote the file
 * @param zone that of its times, where the file names one other than UTC
 * @param guessed takes the warning that a zone had to be guessed
 */
record ParquetColumn(
    ColumnDescriptor descriptor,
    String pandasType,
    Optional<ZoneId> zone,
    Consumer<String> guessed) {
  private static final Pattern FISCAL = Pattern.compile("period\\[Q-([A-Z]{3})]");
  private static final String UNNAMED_INDEX = "__index_level_\\d+__";
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;
  private static final long DAY = 86_400;
  private static final long QUARTER_HOUR = 900;

  /** The zone furthest east is this many seconds ahead of UTC, but for a few islands. */
  private static final long FURTHEST_EAST = 13 * 3600L;

  /** The columns of a file, without the row numbers that pandas saves beside the dates. */
  static List<ParquetColumn> of(String source, FileMetaData file, Console console)
      throws IOException {
    Map<String, String> zones = new HashMap<>();
    Map<String, String> types = new HashMap<>();
    JsonNode pandas =
        new ObjectMapper().readTree(file.getKeyValueMetaData().getOrDefault("pandas", "{}"));
    Set<String> index = new HashSet<>();
    pandas.path("index_columns").forEach(name -> index.add(name.asText()));
    for (JsonNode column : pandas.path("columns")) {
      types.put(column.path("field_name").asText(), column.path("numpy_type").asText());
      zones.put(column.path("field_name").asText(), column.at("/metadata/timezone").asText());
    }
    List<ParquetColumn> columns = new ArrayList<>();
    for (ColumnDescriptor column : file.getSchema().getColumns()) {
      String name = column.getPath()[0];
      if (column.getPath().length > 1 || column.getMaxRepetitionLevel() > 0) {
        throw new InputException(
            source
                + ": the column "
                + Text.quote(name)
                + " holds lists or records. Give each series a column of numbers, or remove it");
      }
      columns.add(
          new ParquetColumn(
              column,
              types.getOrDefault(name, ""),
              zone(zones.getOrDefault(name, "")).or(() -> inArrowSchema(file)),
              cause -> console.warn(source + ": " + cause)));
    }
    if (columns.stream().anyMatch(column -> column.isText() || column.isDate())) {
      columns.removeIf(column -> column.isIndex() && !column.isText() && !column.isDate());
    }
    // Pandas shows its index first, and saves it last.
    columns.sort(Comparator.comparing(column -> !index.contains(column.type().getName())));
    return columns;
  }

  private static Optional<ZoneId> zone(String name) {
    try {
      return Optional.of(ZoneId.of(name)).filter(zone -> !zone.normalized().equals(ZoneOffset.UTC));
    } catch (DateTimeException none) {
      return Optional.empty();
    }
  }

  /** Other programs name the zone only in Arrow's schema, where it stands as plain text. */
  private static Optional<ZoneId> inArrowSchema(FileMetaData file) {
    String schema =
        new String(
            Base64.getMimeDecoder()
                .decode(file.getKeyValueMetaData().getOrDefault("ARROW:schema", "")),
            ISO_8859_1);
    List<ZoneId> named =
        Pattern.compile("[A-Z][a-z]{3,12}(/[A-Z][\\w-]{1,30}){1,2}")
            .matcher(schema)
            .results()
            .flatMap(found -> zone(found.group()).stream())
            .distinct()
            .toList();
    return named.size() == 1 ? Optional.of(named.get(0)) : Optional.empty();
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
        yield day((bytes.getInt() - JULIAN_DAY_OF_1970) * DAY + seconds, true);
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
      return day(Math.floorDiv(value, perSecond), time.isAdjustedToUTC());
    }
    LocalDate epoch = LocalDate.EPOCH;
    Matcher fiscal = FISCAL.matcher(pandasType);
    if (fiscal.matches() && !fiscal.group(1).equals("DEC")) {
      // A fiscal quarter is dated by its last month.
      int yearEnd = Integer.parseInt(Stamp.withinYear(fiscal.group(1)).orElseThrow().substring(1));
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
   * Midnight in a zone east of Greenwich is saved as the evening before, which may be in another
   * month. Where the file names no zone, such an evening is taken for that midnight.
   */
  private String day(long seconds, boolean inUtc) {
    if (inUtc && zone.isPresent()) {
      return LocalDate.ofInstant(Instant.ofEpochSecond(seconds), zone.get()).toString();
    }
    long day =
        Math.floorDiv(seconds + (inUtc && seconds % QUARTER_HOUR == 0 ? FURTHEST_EAST : 0), DAY);
    if (day != Math.floorDiv(seconds, DAY)) {
      guessed.accept(
          "its times are in UTC and late in the day, so each is taken for the next midnight in a zone further east. If they are not, save dates without times");
    }
    return LocalDate.ofEpochDay(day).toString();
  }
}
