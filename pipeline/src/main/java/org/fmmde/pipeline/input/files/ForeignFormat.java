package org.fmmde.pipeline.input.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Pattern;
import org.fmmde.model.InputException;
import org.fmmde.model.Text;

/** Formats that are recognised and not read, each with the line that exports it. */
enum ForeignFormat {
  STATA(
      "<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01\\x00",
      "a Stata file",
      "In Stata, open it and run: export delimited using panel.csv (or in Python: pandas.read_stata(\"FILE\").to_csv(\"panel.csv\", index=False))"),
  SAS(
      "\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}LIB",
      "a SAS file",
      "Export it in Python: pandas.read_sas(\"FILE\", encoding=\"latin1\").to_csv(\"panel.csv\", index=False)"),
  SPSS(
      "\\$FL[23]@",
      "an SPSS file",
      "Export it in R: write.csv(haven::read_sav(\"FILE\"), \"panel.csv\")"),
  RDS(
      "[XB]\\n\\x00\\x00\\x00[\\x02\\x03]|A\\n[23]\\n\\d+\\n",
      "an RDS file",
      "Export it in R: write.csv(readRDS(\"FILE\"), \"panel.csv\")"),
  RDATA(
      "RD[XAB][23]\\n",
      "an RData file",
      "Export it in R: write.csv(get(load(\"FILE\")[1]), \"panel.csv\")"),
  MATLAB(
      "MATLAB \\d\\.\\d MAT-file",
      "a MATLAB file",
      "In MATLAB, load it, put the dates and the series in a table T, and run: writetable(T, \"panel.csv\")"),
  FEATHER(
      "ARROW1\\x00|FEA1\\x00",
      "a Feather (Arrow) file",
      "Export it in Python: pandas.read_feather(\"FILE\").to_csv(\"panel.csv\")"),
  EVIEWS(
      "New MicroTSP Workfile",
      "an EViews workfile",
      "In EViews, open it and run: wfsave(type=text) panel.csv"),
  XZ("\\xfd7zXZ\\x00", "compressed with xz", "Unpack it: xz -dc \"FILE\" > panel"),
  BZIP2("BZh[1-9]1AY&SY", "compressed with bzip2", "Unpack it: bzip2 -dc \"FILE\" > panel"),
  ENCRYPTED_PARQUET(
      "PARE[\\x00-\\x1f]", "an encrypted Parquet file", "Write it again without encryption"),
  /** These can only be met inside gzip, since by themselves they are read. */
  PACKED(
      "PK\\x03\\x04|\\xd0\\xcf\\x11\\xe0|PAR1\\x15",
      "a workbook, an archive or a Parquet file inside gzip",
      "Unpack it: gzip -dc \"FILE\" > panel"),
  /** A zip archive, which is told by its members. */
  ODS(
      "(?!)",
      "an OpenDocument spreadsheet (.ods)",
      "Convert it: soffice --headless --convert-to xlsx \"FILE\""),
  /** A zip archive, which is told by its members. */
  XLSB(
      "(?!)",
      "a binary Excel workbook (.xlsb)",
      "Save it as .xlsx, or convert it: soffice --headless --convert-to xlsx \"FILE\"");

  /** How many of a file's first bytes tell its format. */
  private static final int HEAD = 64;

  private final Pattern magic;
  private final String description;
  private final String export;

  ForeignFormat(String magic, String description, String export) {
    this.magic = Pattern.compile(magic);
    this.description = description;
    this.export = export;
  }

  /** Refuses a file whose first bytes are those of one of these. */
  static void refuseAny(String file, InputStream in) throws IOException {
    String head = new String(in.readNBytes(HEAD), ISO_8859_1);
    for (ForeignFormat format : values()) {
      if (format.magic.matcher(head).lookingAt()) {
        throw format.refusal(file);
      }
    }
  }

  InputException refusal(String file) {
    String command = export.replace("FILE", file.replace('\\', '/'));
    return new InputException(
        Text.format("%s: this is %s, which fmmde does not read. %s", file, description, command));
  }
}
