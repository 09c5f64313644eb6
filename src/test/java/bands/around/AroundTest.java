package bands.around;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Shape;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import bands.tools.support.RingsInMemory;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AroundTest {
  private static final int UNBOUNDED = 1_000_000_000;

  private static RingQuery rings(int ringCount, int maxArcs) {
    return new RingQuery(ringCount, OptionalInt.empty(), node -> true, maxArcs);
  }

  private static RingQuery top(int topK, int maxArcs) {
    return new RingQuery(3, OptionalInt.of(topK), node -> true, maxArcs);
  }

  private static Graph graph(int nodes, EdgeList edges) {
    return edges.toGraph(Shape.oneMode(nodes), Aggregation.MAX, Monitor.NONE);
  }

  private static List<Member> around(Graph graph, RingQuery query, int... sources) {
    return Around.of(
        new RingsInMemory(graph),
        Arrays.stream(sources).mapToObj(source -> new Source(source, 1)).toList(),
        query,
        Monitor.NONE);
  }

  private static List<Integer> keys(List<Member> members) {
    return members.stream().map(Member::key).toList();
  }

  private static EdgeList cliques(int count, int size) {
    EdgeList edges = new EdgeList();
    for (int node = 0; node < count * size; node++) {
      for (int other = node / size * size; other < node; other++) {
        edges.add(node, other, 1);
      }
    }
    return edges;
  }

  private static Graph star(int leaves) {
    EdgeList edges = new EdgeList();
    IntStream.rangeClosed(1, leaves).forEach(leaf -> edges.add(0, leaf, 1));
    return graph(leaves + 1, edges);
  }

  /** Groups of a random size with noise between them. A chain makes some graphs long and thin. */
  private static double[][] randomMatrix(Random random, int nodes, int largestGroup) {
    int group = largestGroup / 2 + random.nextInt(largestGroup / 2);
    boolean chain = random.nextInt(4) == 0 && largestGroup < nodes / 2;
    double inside = chain ? 0.05 : 0.1 + 0.8 * random.nextDouble();
    double between = chain ? 0 : 2 * random.nextDouble() / nodes;
    boolean weighted = random.nextBoolean();
    double[][] matrix = new double[nodes][nodes];
    for (int x = 0; x < nodes; x++) {
      for (int y = 0; y < x; y++) {
        if ((chain && x == y + 1)
            || random.nextDouble() < (x / group == y / group ? inside : between)) {
          matrix[x][y] = weighted ? Math.exp(random.nextGaussian()) : 1;
          matrix[y][x] = matrix[x][y];
        }
      }
    }
    return matrix;
  }

  @Property(tries = 300, seed = "1")
  void itAgreesWithTheDefinition(@ForAll long seed) {
    Random random = new Random(seed);
    assertAsDefined(
        randomMatrix(random, 2 + random.nextInt(50), 14), random, 1 + random.nextInt(3));
  }

  /** Only in a group of over 100 is ring 0 divided again. */
  @Property(tries = 6, seed = "2")
  void itAgreesWithTheDefinitionInLargeGroups(@ForAll long seed) {
    Random random = new Random(seed);
    assertAsDefined(randomMatrix(random, 260, 250), random, 1);
  }

  private static void assertAsDefined(double[][] matrix, Random random, int sourceCount) {
    int nodes = matrix.length;
    double[] sourceWeights = new double[nodes];
    random.ints(sourceCount, 0, nodes).forEach(node -> sourceWeights[node] = 1 + node % 3);
    int ringCount = 1 + random.nextInt(4);
    NaiveAround naive = new NaiveAround(matrix, sourceWeights, ringCount);
    EdgeList edges = new EdgeList();
    IntStream.range(0, nodes * nodes)
        .forEach(cell -> edges.add(cell / nodes, cell % nodes, matrix[cell / nodes][cell % nodes]));
    Neighbourhoods graph = new RingsInMemory(graph(nodes, edges));
    List<Source> sources =
        IntStream.range(0, nodes)
            .filter(node -> sourceWeights[node] > 0)
            .mapToObj(node -> new Source(node, sourceWeights[node]))
            .toList();

    List<Member> all =
        Around.of(
            graph,
            sources,
            new RingQuery(ringCount, OptionalInt.of(nodes), node -> true, UNBOUNDED),
            Monitor.NONE);

    assertThat(keys(all))
        .doesNotHaveDuplicates()
        .noneMatch(node -> sourceWeights[node] > 0)
        .containsAll(IntStream.range(0, nodes).filter(x -> naive.scores[x] > 0).boxed().toList());
    assertThat(all)
        .isSortedAccordingTo(Comparator.comparingInt(Member::ring))
        .isSortedAccordingTo(Comparator.comparingDouble(member -> -member.score()));
    for (Member member : all) {
      int node = member.key();
      assertThat(member.score()).isCloseTo(naive.scores[node], within(1e-8 * member.score()));
      assertThat(member.ring())
          .isEqualTo(naive.rings[node] == NaiveAround.NO_RING ? ringCount : naive.rings[node]);
      assertThat(member.connected()).isEqualTo(naive.connected[node]);
      assertThat(List.copyOf(member.via())).isNotEmpty().allMatch(other -> matrix[node][other] > 0);
      if (member.score() > 0) {
        assertBestGains(naive, member, nodes);
      }
    }
    assertThat(Around.of(graph, sources, rings(ringCount, UNBOUNDED), Monitor.NONE))
        .isEqualTo(all.stream().filter(member -> member.ring() < ringCount).toList());
  }

  private static void assertBestGains(NaiveAround naive, Member member, int nodes) {
    double[] losses =
        IntStream.range(0, nodes)
            .mapToDouble(from -> -naive.gain(member.key(), from))
            .sorted()
            .toArray();
    for (int i = 0; i < Math.min(3, nodes); i++) {
      double gain = i < member.via().size() ? naive.gain(member.key(), member.via().getInt(i)) : 0;
      assertThat(gain).isCloseTo(Math.max(0, -losses[i]), within(-1e-6 * losses[0]));
    }
  }

  @Property(tries = 40, seed = "3")
  void theBoundHoldsAndNoAnswerDependsOnTheNumbersOfTheNodes(@ForAll long seed) {
    Random random = new Random(seed);
    EdgeList edges = Samples.withHubs(1_500, seed);
    int maxArcs = 1 + random.nextInt(8_000);
    List<String> sources =
        random.ints(1 + random.nextInt(2), 0, 1_500).distinct().mapToObj(String::valueOf).toList();
    assertThat(describe(Sample.of("one", 1_500, edges, 1), sources, maxArcs))
        .isNotEmpty()
        .isEqualTo(describe(Sample.of("other", 1_500, edges, 2), sources, maxArcs));
  }

  /** Gives each member's ring and score by its name, and checks how much was read for that. */
  private static Map<String, String> describe(Sample sample, List<String> names, int maxArcs) {
    Graph graph = sample.graph();
    Neighbourhoods whole = new RingsInMemory(graph);
    List<Integer> keys = names.stream().map(sample.names()::indexOf).toList();
    AtomicInteger arcs = new AtomicInteger();
    Neighbourhoods counted =
        new Neighbourhoods() {
          @Override
          public Neighbourhood of(int key, Direction direction) {
            arcs.addAndGet(keys.contains(key) ? 0 : graph.degree(key));
            return whole.of(key, direction);
          }

          @Override
          public int arcCount(int key) {
            return graph.degree(key);
          }
        };
    List<Source> sources = keys.stream().map(key -> new Source(key, 1)).toList();
    List<Member> members = Around.of(counted, sources, rings(3, maxArcs), Monitor.NONE);
    assertThat(arcs.get()).isBetween(maxArcs / 2 - 100, maxArcs);
    return members.stream()
        .collect(
            Collectors.toMap(
                member -> sample.names().get(member.key()),
                member -> member.ring() + " " + member.score()));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 30, 200})
  void aCliqueIsOneRing(int size) {
    assertThat(around(graph(size, cliques(1, size)), rings(3, UNBOUNDED), 0))
        .hasSize(size - 1)
        .allMatch(member -> member.ring() == 0 && member.connected());
  }

  @Test
  void aCliqueThatLacksAFewEdgesIsOneRingToo() {
    EdgeList edges = new EdgeList();
    EdgeList all = cliques(1, 40);
    IntStream.range(0, all.size())
        .filter(edge -> edge % 17 != 0)
        .forEach(edge -> edges.add(all.source(edge), all.target(edge), 1));
    assertThat(around(graph(40, edges), rings(3, UNBOUNDED), 0))
        .hasSize(39)
        .allMatch(member -> member.ring() == 0);
  }

  @Test
  void sourcesInDifferentComponentsEachBringTheirsAndOneWithoutEdgesAddsNothing() {
    EdgeList edges = cliques(3, 5);
    edges.add(15, 16, 1);
    Graph graph = graph(18, edges);
    List<Member> members = around(graph, rings(3, UNBOUNDED), 0, 5, 15);
    assertThat(keys(members)).containsExactlyInAnyOrder(1, 2, 3, 4, 6, 7, 8, 9, 16);
    assertThat(around(graph, rings(3, UNBOUNDED), 0, 5, 15, 17)).isEqualTo(members);
    assertThat(around(graph, top(5, UNBOUNDED), 17)).isEmpty();
  }

  @Test
  void aHubOf200000HasAllItsLeavesInOneRing() {
    assertThat(around(star(200_000), rings(3, RingQuery.DEFAULT_MAX_ARCS), 0))
        .hasSize(200_000)
        .allMatch(member -> member.ring() == 0);
  }

  @Test
  void aLeafOfAHubThatIsTooLargeToReadHasTheHubAndFillsAListWithItsOtherLeaves() {
    Graph star = star(2_000);
    assertThat(keys(around(star, rings(3, 100), 7))).containsExactly(0);
    assertThat(around(star, top(20, 100), 7).subList(1, 20))
        .allMatch(leaf -> leaf.ring() == 3 && leaf.score() == 0 && leaf.via().equals(List.of(0)));
  }

  @Test
  void aListIsFilledAlongAChainThatIsLongerThanTheWalk() {
    EdgeList edges = new EdgeList();
    IntStream.range(0, 99).forEach(node -> edges.add(node, node + 1, 1));
    assertThat(keys(around(graph(100, edges), top(30, UNBOUNDED), 0)))
        .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 30).boxed().toList());
  }

  @Test
  void weightsOfAnySizeGiveFiniteScoresAndLoseNoNeighbour() {
    double[] weights = {Double.MIN_VALUE, 1e-300, 1e-99, 1, 1e100};
    Random random = new Random(1);
    Graph graph =
        Samples.banded(200, 1)
            .graph()
            .reweighted((node, other, one) -> weights[(node + other) % weights.length]);
    for (int i = 0; i < 50; i++) {
      int source = random.nextInt(200);
      List<Member> members =
          Around.of(
              new RingsInMemory(graph),
              List.of(
                  new Source(source, weights[i % weights.length]),
                  new Source((source + 1) % 200, Double.MAX_VALUE)),
              rings(3, UNBOUNDED),
              Monitor.NONE);
      assertThat(members).allMatch(member -> member.score() > 0 && Double.isFinite(member.score()));
      assertThat(members.stream().filter(Member::connected).count())
          .isGreaterThanOrEqualTo(graph.degree(source) - 1);
    }
  }
}
