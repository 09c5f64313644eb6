package bands.tools.edges.graphs;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Weights;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jgrapht.nio.gexf.SimpleGEXFEventDrivenImporter;
import org.xml.sax.Attributes;

/** Gephi's GEXF. Times are ignored, so a dynamic graph has all the edges that it ever had. */
public final class Gexf implements Format {
  // The importer stops at types of later versions, and only the values' text is needed.
  private static final Pattern TYPE =
      Pattern.compile("(<attribute\\s[^<>]*?\\btype=)(\"[^\"<]*\"|'[^'<]*')");
  // Version 1.0 has id where later ones have for.
  private static final Pattern OLD_VALUE =
      Pattern.compile("(<attvalue\\s(?![^<>]*\\bfor=)[^<>]*?)\\bid=");

  @Override
  public boolean recognises(String text) {
    return Xml.hasRoot(text, "gexf");
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    reading.note("It is GEXF.");
    SimpleGEXFEventDrivenImporter importer = new SimpleGEXFEventDrivenImporter();
    importer.setSchemaValidation(false);
    String untyped = TYPE.matcher(Xml.checked(text, Gexf::fault)).replaceAll("$1'string'");
    return new Imported("GEXF", importer, OLD_VALUE.matcher(untyped).replaceAll("$1for="), id -> id)
        .graph(reading);
  }

  private static Optional<String> fault(
      String element, Attributes attributes, Collection<String> ancestors) {
    if ((element.equals("node") || element.equals("edge"))
        && (ancestors.contains("node") || ancestors.contains("edge"))) {
      return Optional.of(
          "nodes and edges within others are not read. Move them to the graph's own lists.");
    }
    return Optional.ofNullable(attributes.getValue("weight"))
        .filter(weight -> element.equals("edge") && Weights.withPoint(weight.strip()).isEmpty())
        .map(
            weight ->
                "the weight "
                    + ReadingContext.quote(weight)
                    + " is no number, or too large. Correct or delete it.");
  }
}
