package bands.tools.edges.graphs;

import bands.tools.edges.format.AttributedGraph;
import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import java.util.Collection;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jgrapht.nio.graphml.GraphMLEventDrivenImporter;
import org.xml.sax.Attributes;

/** GraphML, as Gephi, igraph, NetworkX and yEd write it. */
public final class GraphMl implements Format {
  private static final Pattern KEY = Pattern.compile("<key\\s[^<>]*+");

  @Override
  public boolean recognises(String text) {
    return Xml.hasRoot(text, "graphml");
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    reading.note("It is GraphML.");
    GraphMLEventDrivenImporter importer = new GraphMLEventDrivenImporter();
    importer.setSchemaValidation(false);
    String complete =
        KEY.matcher(Xml.checked(text, GraphMl::fault))
            .replaceAll(key -> Matcher.quoteReplacement(completed(key.group())));
    return Importers.run("GraphML", importer, complete, id -> id).toGraph(reading);
  }

  /** The importer skips a key that lacks a target or a name, and stops at an unknown type. */
  private static String completed(String key) {
    String rest =
        key.substring("<key".length()).replaceFirst("\\sattr\\.type\\s*=", " unusedType=");
    String added = rest.matches("(?s).*\\sfor\\s*=.*") ? "" : " for='all'";
    if (!rest.contains("attr.name")) {
      Matcher id = Pattern.compile("\\sid\\s*=\\s*(\"[^\"]*\"|'[^']*')").matcher(rest);
      if (rest.contains("nodegraphics")) {
        added += " attr.name='" + AttributedGraph.DRAWN_LABEL + "'";
      } else if (!rest.contains("yfiles") && id.find()) {
        added += " attr.name=" + id.group(1);
      }
    }
    return "<key" + added + rest;
  }

  private static Optional<String> fault(
      String element, Attributes attributes, Collection<String> ancestors) {
    return element.equals("hyperedge")
        ? Optional.of(
            "hyperedges are not read. Write each as a node with an edge to each of its ends.")
        : Optional.empty();
  }
}
