package bands.tools.support;

import bands.graph.Graph;
import it.unimi.dsi.fastutil.ints.IntAVLTreeSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The groups that a graph's nodes are known to be in, and how well an answer about some sources
 * finds their group. A node may be in several groups, or in none. Where a source has several, the
 * best match counts.
 */
public final class KnownGroups {
  /** The length of the lists that are judged. */
  public static final int TOP = 20;

  // A list is judged only against a group that can fill it, even with three sources.
  private static final int SMALLEST_FOR_TOP = TOP + 3;
  private static final int SMALLEST_FOR_RINGS = 3;
  private static final int HUBS = 20;
  private static final int SOURCES_FOR_TOP = 50;
  // The F1 varies much from source to source, so its mean needs more of them.
  private static final int SOURCES_FOR_RINGS = 200;

  private final Graph graph;
  private final List<IntSet> groups;

  /** Reads a CSV file with a header, and a row of node and group for each membership. */
  public KnownGroups(Sample sample, Path file) {
    graph = sample.graph();
    Map<String, Integer> numbers = new HashMap<>();
    sample.names().forEach(name -> numbers.put(name, numbers.size()));
    Map<String, IntSet> byName = new TreeMap<>();
    try (Stream<String> lines = Files.lines(file)) {
      lines
          .skip(1)
          .map(line -> line.split(",", -1))
          .filter(row -> numbers.containsKey(row[0].strip()))
          .forEach(
              row ->
                  byName
                      .computeIfAbsent(row[1].strip(), name -> new IntAVLTreeSet())
                      .add(numbers.getOrDefault(row[0].strip(), -1).intValue()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    groups = List.copyOf(byName.values());
  }

  /** The groups of an edge list NAME.csv, if NAME-labels.csv or NAME-groups.csv lies beside it. */
  public static Optional<KnownGroups> beside(Path edges, Sample sample) {
    return Stream.of("-labels.csv", "-groups.csv")
        .map(ending -> edges.resolveSibling(sample.name() + ending))
        .filter(Files::exists)
        .findFirst()
        .map(file -> new KnownGroups(sample, file));
  }

  public List<IntSet> groups() {
    return groups;
  }

  /**
   * The mean share of an answer's first 20 nodes that are in the sources' group: for random
   * sources, for the 20 largest hubs, and for random sets of three from one group. Each is NaN if
   * no group has more than 22 members.
   *
   * @param closest gives the closest nodes to some sources, without those
   */
  public double[] topShares(Function<IntList, IntList> closest) {
    IntList members = membersOfGroups(SMALLEST_FOR_TOP);
    Random random = new Random(1);
    List<Integer> drawn = draw(members, SOURCES_FOR_TOP, random);
    Stream<Integer> hubs =
        members
            .intStream()
            .boxed()
            .sorted(Comparator.comparingInt(node -> -graph.degree(node)))
            .limit(HUBS);
    return Stream.of(
            drawn.stream().map(IntList::of),
            hubs.map(IntList::of),
            drawn.stream().map(node -> threeFromGroupOf(node, random)))
        .mapToDouble(
            questions ->
                questions
                    .mapToDouble(sources -> topShare(sources, closest.apply(sources)))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  private IntList threeFromGroupOf(int node, Random random) {
    List<IntSet> own = groupsOf(IntList.of(node), SMALLEST_FOR_TOP).toList();
    return new IntArrayList(draw(new IntArrayList(own.get(random.nextInt(own.size()))), 3, random));
  }

  private double topShare(IntList sources, IntList closest) {
    return groupsOf(sources, SMALLEST_FOR_TOP)
            .mapToDouble(group -> closest.intStream().limit(TOP).filter(group::contains).count())
            .max()
            .orElseThrow()
        / TOP;
  }

  /**
   * The mean F1 of a random source with its rings 0 to b against its group, at the graph's best b.
   *
   * @param rings gives the members of each ring of a source
   */
  public double ringF1(int ringCount, IntFunction<List<IntList>> rings) {
    List<Integer> sources =
        draw(membersOfGroups(SMALLEST_FOR_RINGS), SOURCES_FOR_RINGS, new Random(1));
    double[] sums = new double[ringCount];
    for (int source : sources) {
      List<IntList> found = rings.apply(source);
      IntSet within = new IntOpenHashSet(IntList.of(source));
      for (int ring = 0; ring < ringCount; ring++) {
        within.addAll(ring < found.size() ? found.get(ring) : IntList.of());
        sums[ring] +=
            groupsOf(IntList.of(source), SMALLEST_FOR_RINGS)
                .mapToDouble(group -> f1(within, group))
                .max()
                .orElseThrow();
      }
    }
    return Arrays.stream(sums).max().orElseThrow() / sources.size();
  }

  /** The mean of each column over some graphs' figures. A figure that is NaN is left out. */
  public static double[] means(List<double[]> figures) {
    return IntStream.range(0, figures.get(0).length)
        .mapToDouble(
            column ->
                figures.stream()
                    .mapToDouble(row -> row[column])
                    .filter(figure -> !Double.isNaN(figure))
                    .average()
                    .orElse(Double.NaN))
        .toArray();
  }

  /** The harmonic mean of the precision and the recall. */
  public static double f1(IntSet found, IntSet group) {
    return 2.0 * found.intStream().filter(group::contains).count() / (found.size() + group.size());
  }

  private Stream<IntSet> groupsOf(IntList sources, int smallest) {
    return groups.stream().filter(group -> group.size() >= smallest && group.containsAll(sources));
  }

  private IntList membersOfGroups(int smallest) {
    return IntArrayList.toList(
        groupsOf(IntList.of(), smallest).flatMapToInt(IntSet::intStream).distinct().sorted());
  }

  private static List<Integer> draw(IntList nodes, int count, Random random) {
    List<Integer> shuffled = new ArrayList<>(nodes);
    Collections.shuffle(shuffled, random);
    return shuffled.subList(0, Math.min(count, shuffled.size()));
  }
}
