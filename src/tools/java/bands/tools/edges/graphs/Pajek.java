package bands.tools.edges.graphs;

import bands.tools.edges.format.FileGraph;
import bands.tools.edges.format.Format;
import bands.tools.edges.format.ReadingContext;
import bands.tools.edges.format.Unreadable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Pajek's networks: vertices, and then edges, arcs, lists of neighbours or a matrix. */
public final class Pajek implements Format {
  private static final Pattern VERTICES = Pattern.compile("(?im)^[ \\t]*+\\*vertices[ \\t]++\\d");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");

  @Override
  public boolean recognises(String text) {
    return VERTICES.matcher(text).find();
  }

  @Override
  public FileGraph read(String text, ReadingContext reading) {
    reading.note("It is a Pajek network.");
    List<PajekNetwork.Section> sections = new ArrayList<>();
    int number = 0;
    for (String raw : text.split("\n", -1)) {
      number++;
      String stripped = raw.strip();
      if (stripped.isEmpty() || stripped.startsWith("%") || stripped.startsWith("#")) {
        continue;
      }
      PajekNetwork.Line line =
          new PajekNetwork.Line(
              number,
              WORD.matcher(stripped)
                  .results()
                  .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                  .toList());
      if (stripped.startsWith("*")) {
        sections.add(new PajekNetwork.Section(line, new ArrayList<>()));
      } else if (!sections.isEmpty()) {
        sections.get(sections.size() - 1).lines().add(line);
      }
    }
    return PajekNetwork.of(ofTheNetwork(sections, reading), reading);
  }

  /** A project also holds partitions and vectors, each with a *Vertices of its own. */
  private static List<PajekNetwork.Section> ofTheNetwork(
      List<PajekNetwork.Section> all, ReadingContext reading) {
    List<PajekNetwork.Section> kept = new ArrayList<>();
    boolean inNetwork = true;
    for (PajekNetwork.Section section : all) {
      String name = section.name();
      if (name.matches("\\*(partition|vector|permutation|cluster|hierarchy)")) {
        reading.note("Skipped " + name + " on line " + section.head().number() + ".");
        inNetwork = false;
      } else if (name.equals("*network")) {
        inNetwork = true;
      } else if (inNetwork) {
        if (name.equals("*vertices") != kept.isEmpty()) {
          throw new Unreadable(
              section.head().number(),
              kept.isEmpty()
                  ? ReadingContext.quote(name)
                      + " comes before *Vertices. Move it down, or delete it."
                  : "a second network starts here. Give each network a file of its own.");
        }
        kept.add(section);
      }
    }
    if (kept.isEmpty()) {
      throw new Unreadable("The Pajek file holds no network. Give the one that ends in .net.");
    }
    return kept;
  }
}
