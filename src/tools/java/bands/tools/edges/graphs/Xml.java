package bands.tools.edges.graphs;

import bands.tools.edges.format.FileLimits;
import bands.tools.edges.format.Unreadable;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Checks XML before an importer sees it. The importers would fetch external entities and follow any
 * depth. Text that passes has no DOCTYPE, and so no entities.
 */
final class Xml extends DefaultHandler {
  private static final int START = 1 << 16;
  private static final Pattern PROLOG_OR_ROOT =
      Pattern.compile(
          "\\G\\s*+(?:<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE\\s++([\\w:]++)|<([\\w:]++)[\\s>/])",
          Pattern.DOTALL);
  // One that only names a DTD declares nothing, so it can go.
  private static final Pattern PLAIN_DOCTYPE = Pattern.compile("<!DOCTYPE[^\\[<>]*+>");

  /** Sees each element, to read it or to find what an importer would drop in silence. */
  interface Inspection {
    /** What is wrong with an element, and the remedy. */
    Optional<String> fault(String element, Attributes attributes, Collection<String> ancestors);

    /** Is told of an element's end, with the text since the last element began. */
    default void close(String element, String text) {}
  }

  private final Inspection inspection;
  private final Deque<String> open = new ArrayDeque<>();
  private final StringBuilder content = new StringBuilder();
  private @Nullable Locator locator;

  private Xml(Inspection inspection) {
    this.inspection = inspection;
  }

  static boolean hasRoot(String text, String name) {
    Matcher part = PROLOG_OR_ROOT.matcher(text).region(0, Math.min(text.length(), START));
    while (part.find()) {
      String root = part.group(1) == null ? part.group(2) : part.group(1);
      if (root != null) {
        return root.equals(name) || root.endsWith(":" + name);
      }
    }
    return false;
  }

  /** The text, safe to import. */
  static String checked(String text, Inspection inspection) {
    String plain =
        PLAIN_DOCTYPE
            .matcher(text.stripLeading())
            .replaceFirst(doctype -> doctype.group().replaceAll("[^\n]", ""));
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.newSAXParser().parse(new InputSource(new StringReader(plain)), new Xml(inspection));
      return plain;
    } catch (SAXParseException broken) {
      String reason = String.valueOf(broken.getMessage());
      throw new Unreadable(
          broken.getLineNumber(),
          reason.contains("DOCTYPE")
              ? "the DOCTYPE has declarations, which are not read, since an entity can fetch other"
                  + " files. Delete the DOCTYPE, and write out the entities that are used."
              : "the XML is not well-formed. "
                  + reason
                  + " Correct that, or export the graph again.");
    } catch (SAXException | IOException broken) {
      throw new Unreadable("The XML is not well-formed. Export the graph again.");
    } catch (ParserConfigurationException unsupported) {
      throw new IllegalStateException(unsupported);
    }
  }

  @Override
  public void setDocumentLocator(Locator given) {
    locator = given;
  }

  @Override
  public void startElement(String uri, String element, String qualified, Attributes attributes) {
    int line = Objects.requireNonNull(locator).getLineNumber();
    FileLimits.checkDepth(open.size() + 1, line);
    Optional<String> fault = inspection.fault(element, attributes, open);
    if (fault.isPresent()) {
      throw new Unreadable(line, fault.get());
    }
    open.push(element);
    content.setLength(0);
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    content.append(characters, start, length);
  }

  @Override
  public void endElement(String uri, String element, String qualified) {
    open.pop();
    inspection.close(element, content.toString());
  }
}
