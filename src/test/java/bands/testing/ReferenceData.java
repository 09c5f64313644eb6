package bands.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import bands.tools.support.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The paper's graphs and others, from the folder in the property bands.data. */
public final class ReferenceData {
  private static final String FOLDER = System.getProperty("bands.data", "");

  private ReferenceData() {}

  public static boolean exists() {
    return !FOLDER.isEmpty() && Files.isDirectory(Path.of(FOLDER));
  }

  /** Skips the test if there is no such folder. */
  public static Path file(String name) {
    assumeTrue(exists(), "Skipped: -Dbands.data names no folder of reference graphs.");
    return Path.of(FOLDER, name);
  }

  public static Sample sample(String name) {
    return Sample.read(file(name + ".csv"), 1);
  }

  /** The known group of each node of a graph in the folder labelled. */
  public static int[] groups(Sample sample) {
    return sample.groups(file("labelled/" + sample.name() + "-labels.csv"));
  }

  /** The time of each node of a timeline: a genus's mean age, or else the node's own name. */
  public static double[] times(Sample sample) {
    Map<String, String> ages =
        rows("paleo-ages.tsv").stream()
            .collect(Collectors.toMap(row -> row.get(0), row -> row.get(4)));
    return sample.names().stream()
        .mapToDouble(node -> Double.parseDouble(ages.getOrDefault(node, node)))
        .toArray();
  }

  /** The fields of each line after the header. */
  public static List<List<String>> rows(String name) {
    try {
      return Files.readAllLines(file(name)).stream()
          .skip(1)
          .map(line -> List.of(line.split("[,\t]")))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
