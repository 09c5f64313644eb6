package bands.tools.edges.graphs;

import bands.tools.edges.format.AttributedGraph;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.jgrapht.nio.gml.GmlEventDrivenImporter;

/** The Graph Modelling Language, as in Newman's collection. */
public final class Gml implements Format {
  private static final int START = 1 << 16;
  private static final String COMMENT = "#[^\\n]*+";
  private static final String SIMPLE_VALUE = "(?!graph\\b)\\w++[ \\t]++(?:\"[^\"]*+\"|[\\d.]++)";
  // Only comments and simple values, such as the creator, come before the graph.
  private static final Pattern OPENING =
      Pattern.compile(
          "(?:\\s*+(?:" + COMMENT + "|" + SIMPLE_VALUE + ")){0,200}+\\s*+graph\\s*+\\[");

  @Override
  public boolean recognises(String text) {
    return OPENING.matcher(text).region(0, Math.min(text.length(), START)).lookingAt();
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    reading.note("It is GML.");
    PlainGml plain = new PlainGml(text);
    loadParserQuietly();
    AttributedGraph imported =
        Importers.run("GML", new GmlEventDrivenImporter(), plain.text(), plain::id);
    if (imported.edgeCount() < plain.edgeCount()) {
      throw new Unreadable(
          "An edge lacks its source or its target. Fill it in, or delete the edge.");
    }
    return imported.toGraph(reading);
  }

  /** On first use the parser prints that Neo4j's ANTLR is newer than its own, which is harmless. */
  private static synchronized void loadParserQuietly() {
    PrintStream errors = System.err;
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
    try {
      new GmlEventDrivenImporter().importInput(new StringReader(""));
    } finally {
      System.setErr(errors);
    }
  }
}
