package bands.affinity;

import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.Neighbourhoods;
import bands.neighbourhood.Scores;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The voters that are most like a chooser, which decide most of its {@link Votes}. A voter's
 * likeness is the square of what it shares with the chooser, over its own strength. Without that
 * division the seats would go to those who choose nearly everything.
 */
final class Panel {
  /** So many voters have a seat. It is the usual number of neighbours in such a recommender. */
  static final int SEATS = 100;

  // A voter's strength is known only once its edges are read, so only so many are nominated: those
  // that share the most. On tables of up to 6,000 rows, nominating all found no more hidden edges.
  private static final int NOMINEES = 1_000;

  /** Gives what a voter would share with the chooser after a change. It must not grow. */
  @FunctionalInterface
  interface Change {
    double shared(int voterKey, double before);
  }

  /** A voter. Its likeness is rounded, so that equal voters are told apart by their keys alone. */
  private record Voter(Neighbourhood choices, double shared, double likeness) {
    Voter(Neighbourhood choices, double shared) {
      this(choices, shared, Scores.rounded(shared * shared / choices.strength()));
    }

    double vote() {
      return shared * shared;
    }
  }

  private static final Comparator<Voter> MOST_ALIKE_FIRST =
      (one, other) ->
          one.likeness != other.likeness
              ? Double.compare(other.likeness, one.likeness)
              : Integer.compare(one.choices.centre(), other.choices.centre());

  /** The voters that have a seat. */
  static final class Seats {
    private final List<Voter> voters;
    private final double allVotes;

    private Seats(List<Voter> mostAlikeFirst) {
      voters = mostAlikeFirst.subList(0, Math.min(SEATS, mostAlikeFirst.size()));
      allVotes = voters.stream().mapToDouble(Voter::vote).sum();
    }

    /** The share of their votes that goes to the target, given by the edges of its choosers. */
    double shareFor(Neighbourhood target, Via byVoter) {
      double share = 0;
      for (Voter voter : voters) {
        double weight = target.weightTo(voter.choices.centre());
        if (weight > 0) {
          double part = voter.vote() / allVotes * weight / voter.choices.strength();
          byVoter.add(voter.choices.centre(), part);
          share += part;
        }
      }
      return share;
    }
  }

  private final List<Voter> nominees = new ArrayList<>();
  private final Seats seats;
  private boolean isRanked;

  /**
   * Reads the nominees, and gives out the seats.
   *
   * @param direction leads from a voter to its choices
   * @param shared for each voter's key, how much that voter shares with the chooser
   */
  Panel(Neighbourhoods graph, Direction direction, Int2DoubleMap shared, Monitor monitor) {
    TopK mostAlike = new TopK(SEATS);
    for (int key : nominate(shared)) {
      monitor.check();
      Neighbourhood choices = graph.unlessHub(key, direction);
      if (choices != null && choices.degree() > 0) {
        Voter voter = new Voter(choices, shared.get(key));
        nominees.add(voter);
        mostAlike.offer(key, voter.likeness);
      }
    }
    seats =
        new Seats(
            nominees.stream()
                .filter(voter -> mostAlike.mayTake(voter.likeness))
                .sorted(MOST_ALIKE_FIRST)
                .toList());
  }

  /**
   * The keys of the voters that share the most, and of the lowest keys among equals. A {@link TopK}
   * would be much slower here, where a large part of the voters is kept.
   */
  private static int[] nominate(Int2DoubleMap shared) {
    int[] keys = shared.keySet().toIntArray();
    if (keys.length <= NOMINEES) {
      return keys;
    }
    double[] amounts = new double[keys.length];
    Arrays.setAll(amounts, i -> Scores.rounded(shared.get(keys[i])));
    double[] rising = amounts.clone();
    Arrays.sort(rising);
    double least = rising[keys.length - NOMINEES];
    IntList above = new IntArrayList(NOMINEES);
    IntList equal = new IntArrayList();
    for (int i = 0; i < keys.length; i++) {
      if (amounts[i] >= least) {
        (amounts[i] > least ? above : equal).add(keys[i]);
      }
    }
    equal.sort(null);
    above.addAll(equal.subList(0, NOMINEES - above.size()));
    return above.toIntArray();
  }

  /** The nominees, the most alike first. A chooser that scores one new target never needs this. */
  private List<Voter> ranked() {
    if (!isRanked) {
      nominees.sort(MOST_ALIKE_FIRST);
      isRanked = true;
    }
    return nominees;
  }

  Seats seats() {
    return seats;
  }

  /** Gives out the seats anew among the same nominees, as if some of them shared less. */
  Seats seats(Change change) {
    List<Voter> changed = new ArrayList<>();
    int unchanged = 0;
    // Nobody gains, so a nominee behind a full panel of unchanged ones cannot get a seat.
    for (int i = 0; i < nominees.size() && unchanged < SEATS; i++) {
      Voter voter = ranked().get(i);
      double shared = change.shared(voter.choices.centre(), voter.shared);
      unchanged += shared == voter.shared ? 1 : 0;
      if (shared > 0) {
        changed.add(new Voter(voter.choices, shared));
      }
    }
    changed.sort(MOST_ALIKE_FIRST);
    return new Seats(changed);
  }

  /**
   * Passes the votes of so many of the most alike on to their choices, as shares of the panel's.
   */
  void spread(int voterCount, Via byTarget) {
    for (Voter voter : ranked().subList(0, Math.min(voterCount, nominees.size()))) {
      double vote = voter.vote() / seats.allVotes / voter.choices.strength();
      for (int edge = 0; edge < voter.choices.degree(); edge++) {
        byTarget.add(voter.choices.key(edge), vote * voter.choices.weight(edge));
      }
    }
  }
}
