package bands.tools.edges;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Formats that are known but not read. Each is refused by name, with what to save it as. */
final class OtherFormats implements Format {
  private static final int START = 4_096;
  private static final String AS_CSV = "Save the edges or the table as CSV.";
  private static final String AS_GRAPH = "Save it as GraphML, GML, GEXF, Pajek or an edge list.";
  private static final String UNPACK = "Unpack it, and give the file inside.";

  /** A format, by the pattern of its first characters. */
  private record Known(Pattern start, String name, String remedy) {
    Known(String start, String name, String remedy) {
      this(Pattern.compile(start, Pattern.DOTALL), name, remedy);
    }

    Unreadable refusal() {
      return refusalOf(name, remedy);
    }
  }

  private static final List<Known> BINARY =
      List.of(
          new Known(
              "PK\\x03\\x04.*(\\[Content_Types]|_rels/|docProps/|xl/|opendocument)",
              "a workbook or another office document",
              "Save the sheet as CSV."),
          new Known(
              "\\xD0\\xCF\\x11\\xE0",
              "an Excel workbook or another office document",
              "Save the sheet as CSV."),
          new Known("PK\\x03\\x04", "a zip archive", UNPACK),
          new Known(".{257}ustar[\\x00 ][0 ][0\\x00]", "a tar archive", UNPACK),
          new Known("BZh\\d1AY&SY", "packed with bzip2", UNPACK),
          new Known("\\xFD7zXZ", "packed with xz", UNPACK),
          new Known("\\x28\\xB5\\x2F\\xFD", "packed with Zstandard", UNPACK),
          new Known("7z\\xBC\\xAF|Rar!\\x1A", "a 7z or RAR archive", UNPACK),
          new Known("RD[AX]\\d\\n|X\\n\\x00\\x00", "R data", "Save it from R with write.csv."),
          new Known("MATLAB \\d\\.\\d MAT-file|\\x89HDF", "MATLAB or HDF5 data", AS_CSV),
          new Known("\\x93NUMPY|\\x80[\\x02-\\x05]", "NumPy data or a Python pickle", AS_CSV),
          new Known("PAR1\\x15|ARROW1\\x00", "a Parquet or Arrow table", AS_CSV),
          new Known("SQLite format 3\\x00", "an SQLite database", AS_CSV),
          new Known("%PDF-\\d|\\x89PNG|\\xFF\\xD8\\xFF", "a PDF or a picture", AS_CSV));

  private static final List<Known> TEXT =
      List.of(
          new Known(
              "(?i)\\s*+(<\\?xml[^>]*+>\\s*+)?<(!doctype html|html[\\s>]|table[\\s>])",
              "a web page",
              "Download the raw file, or save the table as CSV."),
          new Known(
              "\\s*+<\\?xml.*<Workbook", "an Excel workbook in XML", "Save the sheet as CSV."),
          new Known(
              "\\s*+<(\\?xml|!--|!DOCTYPE|\\w++\\s++[\\w:]++=\")",
              "XML, but neither GraphML nor GEXF",
              AS_GRAPH),
          new Known("[\\s\\[]*+\\{\\s*+\"[^\"]*+\"\\s*+:|\\s*+\\[\\s*+\\[", "JSON", AS_GRAPH),
          new Known(
              "(?i)(\\s|//[^\\n"
                  + "]*+|/\\*.*?\\*/){0,200}+(strict\\s++)?(di)?graph\\b\\s*+(\\w++|\"[^\"]*+\")?\\s*+\\{",
              "Graphviz DOT",
              "Convert it with gv2gml."),
          new Known("(?i)\\s*+dl[\\s,]++n[rcm]?\\s*+=", "UCINET DL", AS_GRAPH),
          new Known("(?i)\\s*+nodedef>", "GUESS GDF", AS_GRAPH),
          new Known("(?i)\\s*+\\*node (data|properties)", "NetDraw VNA", AS_GRAPH),
          new Known("(#[^\\n]*+\\n){0,50}+LEDA\\.GRAPH", "a LEDA graph", AS_GRAPH),
          new Known("\\s*+\\(tlp ", "a Tulip graph", AS_GRAPH),
          new Known(
              "(c\\b[^\\n]*+\\n){0,200}+p (edge|col|sp|max) +\\d+ +\\d+",
              "a DIMACS graph",
              "Keep only the lines that start with e or a, without that letter."),
          new Known(
              "(?i)%+ ?MatrixMarket matrix array",
              "a dense Matrix Market array",
              "Save it in coordinate form, or as CSV with names across and down."),
          new Known(
              "(?i)\\s*+%+ ?MatrixMarket[^\\n]*\\bcomplex\\b",
              "a complex Matrix Market matrix",
              "Save one real number for each entry, such as its absolute value, and write real in"
                  + " the first line."),
          new Known(
              "version https://git-lfs", "a Git LFS pointer", "Fetch the data with git lfs pull."));

  static Unreadable refusalOf(String name, String remedy) {
    return new Unreadable("The file is " + name + ", which is not read. " + remedy);
  }

  static void refuseBinary(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, START), StandardCharsets.ISO_8859_1);
    Optional<Known> known = find(BINARY, start);
    if (known.isPresent()) {
      throw known.get().refusal();
    }
  }

  private static Optional<Known> find(List<Known> formats, String text) {
    String start = text.substring(0, Math.min(text.length(), START));
    return formats.stream().filter(known -> known.start.matcher(start).lookingAt()).findFirst();
  }

  @Override
  public boolean recognises(String text) {
    return find(TEXT, text).isPresent() || Metis.recognises(text);
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    throw find(TEXT, text)
        .map(Known::refusal)
        .orElseGet(
            () ->
                refusalOf(
                    "a METIS graph",
                    "Save it as an edge list, with a source and a target on each line."));
  }
}
