package bands.affinity;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.EdgeList;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import bands.tools.support.Samples;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Two kinds of node that share their labels, and are told apart by the graph alone. */
class TableSearchTest {
  private static final int SIZE = 400;

  private static NaiveAffinity withOneLabel(int size, EdgeList arcs) {
    return new NaiveAffinity(Shape.oneMode(size), arcs, false, new int[size], 2);
  }

  private static double shareInTable(int size, EdgeList arcs) {
    NaiveAffinity naive = withOneLabel(size, arcs);
    return (double) naive.nodes().map(naive.graph::key).filter(naive.graph::isInTable).count()
        / size;
  }

  /** Random arcs from the even nodes to the odd ones, of which a share is reversed. */
  private static EdgeList table(int size, int arcs, double reversed, Random random) {
    EdgeList table = new EdgeList();
    for (int arc = 0; arc < arcs; arc++) {
      int row = 2 * random.nextInt(size / 2);
      int column = 2 * random.nextInt(size / 2) + 1;
      boolean back = random.nextDouble() < reversed;
      table.add(back ? column : row, back ? row : column, 1);
    }
    return table;
  }

  @Property(seed = "43", tries = 40)
  void aTableGetsTheSameSuggestionsWithOneLabelAsWithTwo(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 2 * (2 + random.nextInt(40));
    EdgeList arcs = table(size, 1 + random.nextInt(5 * size), 0, random);
    int[] kinds = IntStream.range(0, size).map(node -> node % 2).toArray();
    GraphNeighbourhoods one = withOneLabel(size, arcs).graph;
    GraphNeighbourhoods two = new NaiveAffinity(Shape.oneMode(size), arcs, false, kinds, 2).graph;
    Suggestions.Query query =
        new Suggestions.Query(5, Direction.BOTH, Suggestions.Targets.ALL, true);
    for (int key = 0; key < size; key++) {
      List<Scored> expected = Suggestions.of(two, key, query, Monitor.NONE);
      assertThat(Suggestions.of(one, key, query, Monitor.NONE)).isEqualTo(expected);
    }
    assertThat(Surprises.of(one, size, 20, false, 1, Monitor.NONE))
        .isEqualTo(Surprises.of(two, size, 20, false, 1, Monitor.NONE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void aTableIsFoundWhicheverWayItsArcsPoint(double reversed) {
    assertThat(shareInTable(SIZE, table(SIZE, 4_000, reversed, new Random(1)))).isOne();
  }

  @Test
  void aFewStrayEdgesDoNotHideATable() {
    Random random = new Random(1);
    EdgeList arcs = table(SIZE, 4_000, 0, random);
    for (int stray = 0; stray < 20; stray++) {
      arcs.add(2 * random.nextInt(SIZE / 2), 2 * random.nextInt(SIZE / 2), 1);
    }
    assertThat(shareInTable(SIZE, arcs)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.03, 0.1})
  void aRandomGraphIsNoTableThoughItHasFewTriangles(double density) {
    EdgeList arcs = Samples.planted(SIZE, new int[0], new double[] {density}, 1).edges();
    assertThat(shareInTable(SIZE, arcs)).isLessThan(0.03);
  }

  @ParameterizedTest
  @ValueSource(ints = {4, SIZE})
  void aChainIsNoTableThoughItHasTwoSides(int size) {
    EdgeList arcs = new EdgeList();
    IntStream.range(1, size).forEach(node -> arcs.add(node - 1, node, 1));
    assertThat(shareInTable(size, arcs)).isZero();
  }
}
