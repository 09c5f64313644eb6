package bands.tools.edges;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises METIS: a line with the numbers of nodes and edges, then each node's neighbours. */
final class Metis {
  private static final Pattern HEAD =
      Pattern.compile("(\\d{1,9})\\s+(\\d{1,9})(?:\\s+([01]{1,3})(?:\\s+(\\d{1,2}))?)?");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  private Metis() {}

  static boolean recognises(String text) {
    Iterator<String> lines =
        text.lines().filter(line -> !line.startsWith("%")).map(String::strip).iterator();
    Matcher head = HEAD.matcher(lines.hasNext() ? lines.next() : "");
    if (!head.matches()) {
      return false;
    }
    int nodes = Integer.parseInt(head.group(1));
    // Three digits tell whether there are node sizes, node weights and edge weights.
    int flags = Integer.parseInt(Objects.requireNonNullElse(head.group(3), "0"), 2);
    int skipped =
        (flags >> 2)
            + (flags >> 1 & 1) * Integer.parseInt(Objects.requireNonNullElse(head.group(4), "1"));
    LongSet arcs = new LongOpenHashSet();
    for (long node = 1; lines.hasNext(); node++) {
      List<String> words =
          SPACES.splitAsStream(lines.next()).filter(word -> !word.isEmpty()).toList();
      for (int i = skipped; i < words.size(); i += 1 + (flags & 1)) {
        if (node > nodes || !words.get(i).matches("\\d{1,9}")) {
          return false;
        }
        arcs.add(node << 32 | Long.parseLong(words.get(i)));
      }
    }
    return !arcs.isEmpty()
        && arcs.size() == 2 * Long.parseLong(head.group(2))
        && arcs.longStream()
            .allMatch(arc -> (int) arc != arc >> 32 && arcs.contains(Long.rotateLeft(arc, 32)));
  }
}
