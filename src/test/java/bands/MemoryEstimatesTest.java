package bands;

import static org.assertj.core.api.Assertions.assertThat;

import bands.around.Around;
import bands.around.RingQuery;
import bands.around.Source;
import bands.community.HierarchyOptions;
import bands.community.NestedCommunities;
import bands.discovery.Discovery;
import bands.discovery.Footprint;
import bands.discovery.Options;
import bands.graph.Graph;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.model.Model;
import bands.neighbourhood.Neighbourhood;
import bands.parallel.Workers;
import bands.testing.Thorough;
import bands.tools.support.RingsInMemory;
import bands.tools.support.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Holds the computations' memory estimates to the heap that they really keep alive. Each case runs
 * in a JVM of its own, where no database adds to the heap and a full collection takes only
 * milliseconds. The benchmark's part {@code memory} measures larger graphs, and whole calls.
 */
class MemoryEstimatesTest {
  /** With so many nodes the arrays take megabytes, which dwarf the objects of a fixed size. */
  private static final int NODES = 10_000;

  /** The first run, on so few nodes, loads the classes, whose memory is not the computation's. */
  private static final int WARM_UP_NODES = 200;

  /** More rounds of the search take no more memory. */
  private static final Options ALONE =
      Options.defaults().withRefinementRounds(2).withConcurrency(1);

  /** A graph of a given size, and what is computed on it. */
  enum Case {
    DISCOVERY(nodes -> Samples.banded(nodes, 1).graph(), discovery(ALONE)),
    DISCOVERY_ON_FOUR_THREADS(
        nodes -> Samples.banded(nodes, 1).graph(), discovery(ALONE.withConcurrency(4))),
    DISCOVERY_THAT_SEARCHES_CLUSTERS(
        nodes -> Samples.banded(3 * nodes / 2, 1).graph(),
        discovery(ALONE.withRefinementRounds(12).withOrder(Options.Order.MULTILEVEL))),
    DISCOVERY_WITH_WEIGHTS(nodes -> Samples.complete(nodes / 25, 1).graph(), discovery(ALONE)),
    DISCOVERY_WITH_DEGREE_CORRECTION(
        nodes -> Samples.paths(nodes / 50, 50, 1).graph(),
        discovery(ALONE.withModel(Model.DEGREE_CORRECTED))),
    CORNERS(nodes -> Samples.nested(nodes / 2, 10 * nodes, 1), discovery(ALONE)),
    HIERARCHY(nodes -> Samples.banded(nodes, 1).graph(), MemoryEstimatesTest::hierarchy),
    HIERARCHY_WITH_WEIGHTS(
        nodes -> Samples.complete(nodes / 25, 1).graph(), MemoryEstimatesTest::hierarchy),
    HIERARCHY_OF_A_PATH(
        nodes -> Samples.paths(1, nodes, 1).graph(), MemoryEstimatesTest::hierarchy),
    AROUND(nodes -> Samples.banded(nodes, 1).graph(), MemoryEstimatesTest::around),
    AROUND_WITH_WEIGHTS(
        nodes -> Samples.complete(nodes / 25, 1).graph(), MemoryEstimatesTest::around);

    private final IntFunction<Graph> graph;
    private final Computation computation;

    Case(IntFunction<Graph> graph, Computation computation) {
      this.graph = graph;
      this.computation = computation;
    }
  }

  /** Reserves its estimate from the monitor, the graph included, and then computes. */
  private interface Computation {
    void run(Graph graph, Monitor monitor);
  }

  private static Computation discovery(Options options) {
    return (graph, monitor) -> {
      monitor.reserve(Footprint.bytes(GraphSize.of(graph), graph.shape().isTwoMode(), 4, options));
      Discovery.discover(graph, 4, options, monitor);
    };
  }

  private static void hierarchy(Graph graph, Monitor monitor) {
    GraphSize size = GraphSize.of(graph);
    monitor.reserve(size.graphBytes() + NestedCommunities.bytes(size));
    try (Workers workers = new Workers(1, monitor)) {
      NestedCommunities.of(
          graph,
          NestedCommunities.defaultOrder(graph, monitor),
          HierarchyOptions.DEFAULTS,
          NestedCommunities.NO_SEEDS,
          workers);
    }
  }

  /** The neighbourhoods are reserved by whoever reads them, which here is the test. */
  private static void around(Graph graph, Monitor monitor) {
    monitor.reserve(GraphSize.of(graph).graphBytes());
    for (int node = 0; node < graph.nodeCount(); node++) {
      monitor.reserve(Neighbourhood.bytes(graph.degree(node), graph.isWeighted()));
    }
    Around.of(
        new RingsInMemory(graph),
        List.of(new Source(0, 1)),
        new RingQuery(3, OptionalInt.of(NODES), node -> true, Integer.MAX_VALUE),
        monitor);
  }

  /**
   * The lower bound catches a measurement that sees nothing, and an estimate that refuses calls
   * which would fit with ease.
   */
  @ParameterizedTest
  @EnumSource
  @Thorough
  void thePeakIsWithinTheEstimate(Case measured) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                // With these three, the used heap after a collection is exactly the live objects.
                "-XX:+UseSerialGC",
                "-XX:MarkSweepDeadRatio=0",
                "-XX:-UseTLAB",
                "-cp",
                System.getProperty("java.class.path"),
                HeapMeter.class.getName(),
                measured.name())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    String[] words = output.strip().split("\\s+");
    long peak = Long.parseLong(words[words.length - 2]);
    long estimate = Long.parseLong(words[words.length - 1]);
    assertThat(peak).isBetween(estimate / 3, estimate);
  }

  /**
   * Measures the live heap whenever the computation checks for cancellation, which all its long
   * loops do. Live objects never exceed the used heap, so it collects garbage only when the used
   * heap is above the peak so far.
   */
  static final class HeapMeter implements Monitor {
    /** A new peak is looked for only if it could be higher by this share of the estimate. */
    private static final double PRECISION = 0.02;

    private final long before = liveBytes();
    private long reserved;
    private long peak;

    /** Runs the case of this name, and prints its peak and its estimate in bytes. */
    public static void main(String[] arguments) {
      Case measured = Case.valueOf(arguments[0]);
      measured.computation.run(measured.graph.apply(WARM_UP_NODES), Monitor.NONE);
      HeapMeter meter = new HeapMeter();
      measured.computation.run(measured.graph.apply(NODES), meter);
      System.out.println(meter.peak + " " + meter.reserved);
    }

    @Override
    public synchronized void check() {
      if (usedBytes() - before > peak + PRECISION * reserved) {
        peak = Math.max(peak, liveBytes() - before);
      }
    }

    @Override
    public synchronized void reserve(long bytes) {
      reserved += bytes;
    }

    private static long liveBytes() {
      System.gc();
      return usedBytes();
    }

    private static long usedBytes() {
      return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
  }
}
