package bands.tools.edges.graphs;

import bands.tools.edges.format.FileLimits;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/**
 * GML in the narrow form that the importer reads rightly. It would take 1e-3 for 1, drop an edge
 * whose id is no small integer, leave entities in names, and recurse to any depth.
 */
final class PlainGml {
  private static final Pattern TOKEN =
      Pattern.compile("#[^\\n]*+|\"[^\"]*+\"?|[\\[\\]]|[^\\s\\[\\]\"]++");
  private static final Pattern KEY = Pattern.compile("[A-Za-z_][\\w.-]*+");
  private static final Set<String> IDS = Set.of("id", "source", "target");

  private final String source;
  private final Matcher token;
  private final StringBuilder plain = new StringBuilder();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private int graphs;
  private int edges;
  private int depth;
  private int line = 1;
  private int counted;

  PlainGml(String text) {
    source = text;
    token = TOKEN.matcher(text);
    for (String key = next(); !key.isEmpty(); key = next()) {
      if (key.equals("]") && depth > 0) {
        depth--;
        plain.append("]\n");
      } else if (KEY.matcher(key).matches()) {
        pair(key.replaceAll("[.-]", "_"), next());
      } else {
        throw new Unreadable(
            line,
            ReadingContext.quote(key)
                + " stands where a key should. Put quotes round a text, and check the brackets.");
      }
    }
    if (depth > 0) {
      throw new Unreadable(
          line, "the file ends before its brackets are closed. Download or export it again.");
    }
  }

  /** The next token but for comments; empty at the end. */
  private String next() {
    while (token.find()) {
      for (; counted < token.start(); counted++) {
        line += source.charAt(counted) == '\n' ? 1 : 0;
      }
      if (source.charAt(token.start()) != '#') {
        return token.group();
      }
    }
    return "";
  }

  private void pair(String key, String value) {
    if (value.equals("[")) {
      open(key);
      return;
    }
    boolean quoted = value.startsWith("\"");
    if (value.isEmpty() || value.equals("]") || (quoted && value.lastIndexOf('"') == 0)) {
      throw new Unreadable(
          line, ReadingContext.quote(key) + " lacks its value, or a closing quote. Add it.");
    }
    String text = quoted ? unescaped(value.substring(1, value.length() - 1)) : value;
    if (depth == 2 && IDS.contains(key)) {
      plain.append(key).append(' ').append(numbers.computeIfAbsent(text, this::add)).append('\n');
    } else if (depth == 2) {
      // In upper case, the key weight may have a text, which is then parsed as in the other
      // formats.
      plain
          .append(key.toUpperCase(Locale.ROOT))
          .append(" \"")
          .append(
              StringEscapeUtils.escapeJava(text)
                  .replace("\\\\", "\\u005c")
                  .replace("\\\"", "\\u0022"))
          .append("\"\n");
    }
  }

  private String unescaped(String text) {
    try {
      return StringEscapeUtils.unescapeHtml4(text);
    } catch (IllegalArgumentException noCharacter) {
      throw new Unreadable(
          line, ReadingContext.quote(text) + " has an entity that is no character. Correct it.");
    }
  }

  private void open(String key) {
    FileLimits.checkDepth(++depth, line);
    if (depth == 1 && key.equals("graph") && ++graphs > 1) {
      throw new Unreadable(line, "a second graph starts here. Give each graph a file of its own.");
    }
    edges += depth == 2 && key.equals("edge") ? 1 : 0;
    plain.append(key).append(" [\n");
  }

  private int add(String id) {
    ids.add(id);
    return ids.size() - 1;
  }

  String text() {
    return plain.toString();
  }

  /** The file's id for the importer's, which also numbers the nodes that have none. */
  String id(int number) {
    return number < ids.size() ? ids.get(number) : "node " + number;
  }

  int edgeCount() {
    return edges;
  }
}
