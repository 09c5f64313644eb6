package bands.neo4j.result.write;

import static org.assertj.core.api.Assertions.assertThat;

import bands.graph.EdgeList;
import bands.graph.Monitor;
import bands.graph.Permutations;
import bands.tools.support.Sample;
import bands.tools.support.Samples;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class WavesTest {
  private static IntStream entities(Waves.Share share) {
    return IntStream.range(0, share.size()).map(share.entity());
  }

  private static int[] all(Waves waves) {
    return waves.sharesByWave().stream()
        .flatMap(List::stream)
        .flatMapToInt(WavesTest::entities)
        .toArray();
  }

  @Property(seed = "1", tries = 300)
  void eachRelationshipIsWrittenOnceAndNoNodeByTwoThreadsOfAWave(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int threads) {
    Random random = new Random(seed);
    int nodes = 1 + random.nextInt(60);
    int size = random.nextInt(300);
    EdgeList arcs = new EdgeList();
    // The list has hubs, loops and repeats, and goes on beyond the arcs that are to be written.
    for (int arc = 0; arc < size + 5; arc++) {
      arcs.add(random.nextInt(1 + random.nextInt(nodes)), random.nextInt(nodes), 1);
    }
    int[] order = IntArrays.shuffle(Permutations.identity(nodes), random);
    Waves waves = Waves.ofRelationships(arcs, size, order, threads, Monitor.NONE);

    assertThat(IntStream.of(all(waves)).sorted().toArray()).isEqualTo(Permutations.identity(size));
    for (List<Waves.Share> wave : waves.sharesByWave()) {
      assertThat(wave)
          .hasSizeLessThanOrEqualTo(threads)
          .allSatisfy(share -> assertThat(entities(share).toArray()).isSorted());
      assertThat(wave.stream().flatMap(share -> nodesOf(share, arcs).boxed()))
          .doesNotHaveDuplicates();
    }
  }

  private static IntStream nodesOf(Waves.Share share, EdgeList arcs) {
    return entities(share)
        .flatMap(arc -> IntStream.of(arcs.source(arc), arcs.target(arc)))
        .distinct();
  }

  @Test
  void onAGoodOrderTheFirstWaveTakesMostRelationshipsInEqualShares() {
    Sample sample = Samples.banded(20_000, 1);
    int size = sample.edges().size();
    Waves waves = Waves.ofRelationships(sample.edges(), size, sample.trueOrder(), 4, Monitor.NONE);
    assertThat(waves.sharesByWave().get(0))
        .hasSize(4)
        .allSatisfy(share -> assertThat((double) share.size() / size).isBetween(0.21, 0.25));
  }

  @Property(seed = "2", tries = 100)
  void theFirstNodeIsWrittenAloneAndTheOthersInEqualShares(
      @ForAll @IntRange(min = 1, max = 200) int size,
      @ForAll @IntRange(min = 1, max = 20) int threads) {
    Waves waves = Waves.ofNodes(size, threads);
    assertThat(all(waves)).isEqualTo(Permutations.identity(size));
    assertThat(waves.sharesByWave().get(0)).extracting(Waves.Share::size).containsExactly(1);
    assertThat(waves.sharesByWave().get(1))
        .hasSize(threads)
        .allMatch(share -> Math.abs(share.size() - (size - 1.0) / threads) < 1);
  }
}
