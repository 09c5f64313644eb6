package bands.tools.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import bands.tools.edges.EdgeFile;
import bands.tools.edges.format.Unreadable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandsTest {
  private static final Pattern OPTION = Pattern.compile("(['\"]?)-D(\\w+)=(.*?)\\1(?: |$)");

  @TempDir private Path folder;

  /** The options of each command that the demo prints for the file. */
  private List<Map<String, String>> commands(String text, boolean corners) throws IOException {
    Path file = Files.writeString(folder.resolve("my $file.csv"), text);
    Map<String, String> given = Map.of("edges", file.toString(), "k", "3");
    Unreadable refusal =
        catchThrowableOfType(
            Unreadable.class,
            () -> EdgeFile.read(file, given, graph -> Demo.checkKinds(graph, corners)));
    return Commands.explain(refusal, given)
        .lines()
        .filter(line -> line.startsWith("  mvn -q compile exec:java@demo "))
        .map(
            line ->
                OPTION
                    .matcher(line)
                    .results()
                    .collect(Collectors.toMap(part -> part.group(2), part -> part.group(3))))
        .toList();
  }

  @Test
  void eachPrintedCommandKeepsTheUsersOptionsAndReadsTheFile() throws IOException {
    List<List<String>> names = new ArrayList<>();
    for (Map<String, String> options :
        commands(
            "till,shop_id,ware_id\nnorth,1,2\nnorth,2,3\nsouth,2,1\nsouth,1,3\nsouth,1,2\n",
            false)) {
      assertThat(options).containsEntry("k", "3");
      names.add(EdgeFile.read(Path.of(options.get("edges")), options).graph().names());
    }
    assertThat(names)
        .containsExactly(
            List.of("north", "1", "2", "south"),
            List.of("north", "2", "3", "south", "1"),
            List.of("1", "2", "2", "3", "1"),
            List.of("1", "2", "3"));
  }

  @Test
  void forCornersOnlyCommandsWithTwoKindsArePrinted() throws IOException {
    assertThat(commands("shop,sku\n1,2\n2,3\n", true))
        .extracting(options -> options.get("kinds"))
        .containsExactly("2");
  }
}
