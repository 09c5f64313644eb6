package bands.discovery.refine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import bands.discovery.border.Staircases;
import bands.discovery.segment.Fit;
import bands.discovery.segment.Totals;
import bands.graph.Graph;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.model.Model;
import bands.testing.Checks;
import bands.testing.Matrix;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class RelocationTest {
  /** The score at fixed prices, cell by cell. */
  private static double pricedScore(PricedOrder state, Prices prices) {
    double score = 0;
    for (int corner = 0; corner < state.reaches.length; corner++) {
      for (int row = 0; row < state.order.length; row++) {
        int node = state.order[row];
        for (int column = state.graph.shape().base(row) + 1;
            column <= state.reaches[corner][row];
            column++) {
          int other = state.order[column];
          double weight =
              IntStream.range(state.graph.start(node), state.graph.end(node))
                  .filter(e -> state.graph.neighbour(e) == other)
                  .mapToDouble(state.graph::weight)
                  .sum();
          double area = (double) state.exposure.width(row) * state.exposure.width(column);
          score += prices.rewards()[corner] * weight - prices.costs()[corner] * area;
        }
      }
    }
    return score;
  }

  @Property(seed = "30", tries = 300)
  void aMoveGainsAtLeastWhatWasPromised(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Random random = new Random(seed);
    Graph graph = Matrix.random(random, 24, model, twoMode, false).graph();
    int size = graph.nodeCount();
    // With one corner, the promise is a staircase that exists. Several may cross each other.
    Fit fit = Fit.exact(graph, model, Permutations.identity(size), 2, Checks.ALONE);
    PricedOrder state = PricedOrder.of(graph, model, fit);
    PlaceFinder finder = new PlaceFinder(state, seed);
    for (int first = 0; first < size && fit.bandCount() > 1; first++) {
      int last = graph.shape().isTwoMode() ? first : Math.min(size - 1, first + random.nextInt(4));
      finder.load(first, last);
      Relocation move = finder.find(4);
      if (move != null) {
        Rearrangement moves = new Rearrangement(size);
        assertThat(moves.add(move, false)).isTrue();
        assertThat(moves.oldPositions()).containsExactlyInAnyOrder(Permutations.identity(size));
        PricedOrder next = state.rearranged(moves.oldPositions(), Checks.ALONE);
        assertThat(pricedScore(next, state.prices) - pricedScore(state, state.prices))
            .isGreaterThan(move.gain() - 1e-6);
      }
    }
  }

  @Property(seed = "35", tries = 200)
  void carriedCornersLoseNoPairOfNodesThatStay(@ForAll long seed, @ForAll Model model) {
    Random random = new Random(seed);
    Graph graph = Matrix.random(random, 24, model, false, false).graph();
    int size = graph.nodeCount();
    Fit fit = Fit.exact(graph, model, Permutations.identity(size), 4, Checks.ALONE);
    PricedOrder state = PricedOrder.of(graph, model, fit);
    PlaceFinder finder = new PlaceFinder(state, seed);
    Rearrangement moves = new Rearrangement(size);
    for (int position = 0; position < size && fit.bandCount() > 1; position++) {
      finder.load(position, position);
      Relocation move = finder.find(4);
      if (move != null) {
        moves.add(move, random.nextBoolean());
      }
    }
    PricedOrder next = state.carried(moves, Monitor.NONE);
    assertThat(next.order).isEqualTo(moves.oldPositions());
    int[] stayers = IntStream.range(0, size).filter(node -> !moves.moves(node)).toArray();
    for (int i = 0; i < stayers.length; i++) {
      for (int j = i + 1; j < stayers.length; j++) {
        // A move may widen a corner, which takes the pair inwards.
        assertThat(
                Staircases.band(
                    next.reaches, next.positions[stayers[i]], next.positions[stayers[j]]))
            .isLessThanOrEqualTo(Staircases.band(state.reaches, stayers[i], stayers[j]));
      }
    }
  }

  @Property(seed = "31", tries = 100)
  void redrawnCornersAreNoWorseAndReportTheirTrueGain(
      @ForAll long seed, @ForAll Model model, @ForAll boolean twoMode) {
    Graph graph = Matrix.random(new Random(seed), 30, model, twoMode, false).graph();
    int[] order = Permutations.identity(graph.nodeCount());
    Fit fit = Fit.exact(graph, model, order, 4, Checks.ALONE);
    PricedOrder state = PricedOrder.of(graph, model, fit);
    PricedOrder redrawn = state.rearranged(order, Checks.ALONE);
    Fit measured = new Fit(graph, model, order, redrawn.reaches, true, Monitor.NONE);
    assertThat(redrawn.gain()).isCloseTo(Totals.gain(model, measured.totals()), within(1e-5));
    assertThat(pricedScore(redrawn, state.prices))
        .isGreaterThan(pricedScore(state, state.prices) - 1e-6);
  }
}
