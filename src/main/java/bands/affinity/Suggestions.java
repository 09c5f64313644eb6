package bands.affinity;

import bands.discovery.Place;
import bands.graph.GraphSize;
import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.TopK;
import bands.parallel.Workers;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a source's likeliest missing edges. Scoring every node for every source would take
 * quadratic time. So cheap guesses, which need only the edges around the source, make a shortlist,
 * and the {@link Affinity} ranks that.
 */
public final class Suggestions {
  /**
   * If there are at most this many targets, all are scored, however far from the source they are.
   */
  public static final int FEW_TARGETS = 100;

  // A shortlist holds this many more candidates than are asked for, because guesses can be wrong.
  private static final int SPARE = 8;
  // Votes are harder to guess, since they depend on the candidate's degree.
  private static final int SPARE_WITH_VOTES = 30;
  // This covers the maps of a walk and of the votes, for each node that they reach. A search for a
  // table never runs beside a walk's maps, and takes less.
  private static final long WALK_BYTES_PER_NODE = 144;
  // Suggestions for all nodes are computed in parts of this many rows, which bounds their memory.
  private static final int ROWS_AT_ONCE = 1 << 16;

  /**
   * The nodes that may be suggested.
   *
   * @param few all their keys, if there are at most {@link #FEW_TARGETS}
   */
  public record Targets(IntPredicate test, @Nullable IntList few) {
    public static final Targets ALL = new Targets(key -> true, null);
  }

  /**
   * What is asked for each source.
   *
   * @param most the number of suggestions
   * @param withReasons whether to find the neighbours through which each score arrives
   */
  public record Query(int most, Direction direction, Targets targets, boolean withReasons) {}

  private final PlacedNeighbourhoods graph;
  private final int sourceKey;
  private final Place sourcePlace;
  // These are the source's edges in the direction that is asked for. Their other ends cannot be
  // suggested.
  private final Neighbourhood joined;
  // These are the keys of the other nodes that the caller has ruled out for this source.
  private final IntSet excluded = new IntOpenHashSet();
  private final Query query;
  private final Affinity affinity;
  private final Walk walk;

  private Suggestions(
      PlacedNeighbourhoods graph,
      int sourceKey,
      IntList excludedKeys,
      Query query,
      Monitor monitor) {
    this.graph = graph;
    this.sourceKey = sourceKey;
    this.query = query;
    sourcePlace = graph.place(sourceKey);
    joined = graph.of(sourceKey, query.direction);
    excludedKeys.intStream().filter(key -> joined.weightTo(key) == 0).forEach(excluded::add);
    affinity = new Affinity(graph, sourceKey, query.direction, monitor);
    walk =
        new Walk(
            graph,
            sourceKey,
            query.most + SPARE,
            excluded.size(),
            !query.targets.equals(Targets.ALL),
            monitor);
  }

  /** The suggestions for one source, the best first. */
  public static List<Scored> of(
      PlacedNeighbourhoods graph, int sourceKey, Query query, Monitor monitor) {
    return of(graph, sourceKey, IntList.of(), query, monitor);
  }

  /**
   * The suggestions for one source, the best first, without the nodes that have the excluded keys.
   * Those still carry paths, and change no score.
   */
  public static List<Scored> of(
      PlacedNeighbourhoods graph, int sourceKey, IntList excluded, Query query, Monitor monitor) {
    if (graph.of(sourceKey, Direction.BOTH).degree() == 0) {
      return List.of();
    }
    Suggestions suggestions = new Suggestions(graph, sourceKey, excluded, query, monitor);
    Int2DoubleMap scores = new Int2DoubleOpenHashMap();
    TopK best = new TopK(query.most);
    for (int key : suggestions.shortlist()) {
      double score = suggestions.affinity.with(key);
      // A new node has no place, so it can score 0 with a candidate. That is not worth suggesting.
      if (score > 0 || !Place.isNew(sourceKey)) {
        scores.put(key, score);
        best.offer(key, score);
      }
    }
    return Arrays.stream(best.keys())
        .mapToObj(key -> suggestions.affinity.describe(key, scores.get(key), query.withReasons))
        .toList();
  }

  /**
   * The suggestions for each source in turn. They are computed a part at a time, on all threads.
   *
   * @param excluded gives the excluded keys for a source's key, on any thread
   */
  public static Stream<List<Scored>> ofAll(
      GraphNeighbourhoods graph,
      int[] sourceKeys,
      IntFunction<IntList> excluded,
      Query query,
      int concurrency,
      Monitor monitor) {
    int part = Math.max(concurrency, ROWS_AT_ONCE / query.most);
    return IntStream.iterate(0, from -> from < sourceKeys.length, from -> from + part)
        .boxed()
        .flatMap(
            from -> {
              monitor.progress("suggesting", (double) from / sourceKeys.length);
              int count = Math.min(part, sourceKeys.length - from);
              try (Workers workers = new Workers(concurrency, monitor)) {
                return workers
                    .map(
                        count,
                        i -> {
                          int key = sourceKeys[from + i];
                          return of(graph, key, excluded.apply(key), query, monitor);
                        })
                    .stream();
              }
            });
  }

  /** The bytes that {@link #ofAll} takes, beside the neighbourhoods. */
  public static long bytes(GraphSize size, int most, int concurrency) {
    long each = Math.min(most, size.nodes());
    long rows = Math.min(size.nodes() * each, Math.max(ROWS_AT_ONCE, concurrency * each));
    return 2 * rows * Scored.BYTES + concurrency * walkBytes(size.nodes());
  }

  /** The bytes of the walks from one source that reach so many nodes. */
  public static long walkBytes(long nodes) {
    return WALK_BYTES_PER_NODE * nodes;
  }

  private boolean isWanted(int key) {
    return sourcePlace.pairsWith(key)
        && joined.weightTo(key) == 0
        && !excluded.contains(key)
        && query.targets.test.test(key);
  }

  private int[] shortlist() {
    IntList few = query.targets.few;
    if (few != null) {
      return few.intStream().filter(this::isWanted).toArray();
    } else if (query.direction != Direction.BOTH) {
      return best(directedGuesses(), this::isWanted);
    }
    int[] voted = hasEdgeToOtherKind() ? votedFor() : new int[0];
    TopK walked = new TopK(query.most + SPARE);
    if (!sourcePlace.twoMode() || voted.length < query.most) {
      walk.run(this::isWanted, walked::offer);
    }
    return IntStream.concat(Arrays.stream(voted), Arrays.stream(walked.keys()))
        .distinct()
        .toArray();
  }

  private boolean hasEdgeToOtherKind() {
    return IntStream.range(0, joined.degree()).map(joined::key).anyMatch(affinity::isOtherKind);
  }

  /** The candidates of another kind that the nodes most like the source have chosen. */
  private int[] votedFor() {
    Int2DoubleOpenHashMap guesses = new Int2DoubleOpenHashMap();
    affinity.sourceVotes().spread(Math.max(Panel.SEATS, query.most), guesses::addTo);
    return best(guesses, key -> isWanted(key) && affinity.isOtherKind(key));
  }

  /**
   * Guesses at the directed score. Where a term has a factor that depends on the candidate's own
   * edges, a half stands in for that factor.
   */
  private Int2DoubleMap directedGuesses() {
    Int2DoubleOpenHashMap guesses = new Int2DoubleOpenHashMap();
    Via add = guesses::addTo;
    walk.run(this::isWanted, add.times(Affinity.UNDIRECTED / 2));
    affinity.sourceVotes().spread(Math.max(Panel.SEATS, query.most), add.times(Affinity.VOTES / 2));
    for (int edge = 0; edge < joined.degree(); edge++) {
      double strength = graph.of(joined.key(edge), Direction.BOTH).strength();
      walk.spread(
          graph.of(joined.key(edge), query.direction),
          strength == 0 ? 0 : Affinity.DIRECTED_PATHS * joined.weight(edge) / strength,
          add);
    }
    Neighbourhood back = graph.of(sourceKey, query.direction.back());
    double mutual = joined.degree() + back.degree() - graph.of(sourceKey, Direction.BOTH).degree();
    walk.spread(back, Affinity.BACK / 2 * (mutual + 1) / (back.degree() + 2), add);
    return guesses;
  }

  private int[] best(Int2DoubleMap guesses, IntPredicate wanted) {
    TopK best = new TopK(query.most + SPARE_WITH_VOTES);
    for (Int2DoubleMap.Entry guess : Int2DoubleMaps.fastIterable(guesses)) {
      if (best.mayTake(guess.getDoubleValue()) && wanted.test(guess.getIntKey())) {
        best.offer(guess.getIntKey(), guess.getDoubleValue());
      }
    }
    return best.keys();
  }
}
