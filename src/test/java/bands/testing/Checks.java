package bands.testing;

import static org.assertj.core.api.Assertions.assertThat;

import bands.discovery.Band;
import bands.discovery.Result;
import bands.graph.Aggregation;
import bands.graph.EdgeList;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.graph.Shape;
import bands.model.Model;
import bands.parallel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What many tests ask of a result. */
public final class Checks {
  public static final Workers ALONE = new Workers(1, Monitor.NONE);

  private Checks() {}

  public static Graph graph(int nodes, Consumer<EdgeList> fill) {
    EdgeList edges = new EdgeList();
    fill.accept(edges);
    return edges.toGraph(Shape.oneMode(nodes), Aggregation.MAX, Monitor.NONE);
  }

  public static int[] order(Result result) {
    return IntStream.range(0, result.banding().shape().size())
        .map(result.banding()::node)
        .toArray();
  }

  /** A permutation, with bands that are not empty, fall in density and cover the graph. */
  public static void assertValid(Graph graph, Result result) {
    assertValid(graph, Model.GAUSSIAN, result);
  }

  /** The same for any model. Under the degree-corrected one, it is the lift that falls. */
  public static void assertValid(Graph graph, Model model, Result result) {
    ToDoubleFunction<Band> falling = model == Model.DEGREE_CORRECTED ? Band::lift : Band::density;
    assertThat(
            Arrays.equals(
                Arrays.stream(order(result)).sorted().toArray(),
                Permutations.identity(graph.nodeCount())))
        .isTrue();
    List<Band> bands = result.bands();
    assertThat(bands.stream().mapToLong(Band::pairs).sum()).isEqualTo(graph.shape().cells());
    assertThat(bands.stream().mapToLong(Band::edges).sum()).isEqualTo(graph.edgeCount());
    for (int band = 1; band < bands.size(); band++) {
      assertThat(Math.min(bands.get(band).pairs(), bands.get(band - 1).pairs())).isPositive();
      assertThat(falling.applyAsDouble(bands.get(band)))
          .isLessThan(falling.applyAsDouble(bands.get(band - 1)));
    }
    assertThat(Double.isFinite(result.score() + result.descriptionLength())).isTrue();
    assertThat(result.score())
        .isGreaterThanOrEqualTo(result.initialScore() - 1e-9 * Math.abs(result.score()));
  }

  /** Spearman's correlation, without its sign, between the positions and a value for each node. */
  public static double rankCorrelation(Result result, double[] truth) {
    int size = truth.length;
    double mean = (size - 1) / 2.0;
    double both = 0;
    double first = 0;
    double second = 0;
    for (int node = 0; node < size; node++) {
      double value = truth[node];
      double rank = Arrays.stream(truth).map(other -> Math.signum(value - other)).sum() / 2;
      double position = result.banding().position(node) - mean;
      both += rank * position;
      first += rank * rank;
      second += position * position;
    }
    return Math.abs(both) / Math.sqrt(first * second);
  }
}
