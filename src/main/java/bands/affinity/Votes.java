package bands.affinity;

import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.doubles.DoubleIterator;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;

/**
 * The term of the {@link Affinity} that recommends: what would a node choose, if it did as similar
 * nodes have done? A node's choices are its neighbours. Each node that shares a choice with it is a
 * voter, and counts with the square of how much they share. A voter divides its vote among its own
 * choices. A shared choice that is a hub is ignored, and a voter that is a hub casts no vote, so
 * that a hub's edges need not be read.
 *
 * <p>Finding the voters takes one walk of two steps. Each target then takes O(its degree) time.
 */
final class Votes {
  // A popular choice says little about who made it, so a shared choice is divided by this power of
  // its degree. This power and the next were fitted; see docs/method.md.
  private static final double SHARED_POWER = 0.25;
  // The votes for a target are divided by this power of its degree.
  private static final double TARGET_POWER = 0.3;
  // Below this share, what is left after a subtraction is a rounding error.
  private static final double RESIDUE = 1e-9;

  private final PlacedNeighbourhoods graph;
  private final Direction direction;
  private final Neighbourhood chooser;

  // For each voter's key, this holds how much that voter shares with the chooser.
  private final Int2DoubleOpenHashMap shared = new Int2DoubleOpenHashMap();

  // This is the sum of the squares of those amounts.
  private final double allVotes;

  /** Finds the chooser's voters. The direction leads from the chooser to its choices. */
  Votes(PlacedNeighbourhoods graph, int chooserKey, Direction direction, Monitor monitor) {
    this.graph = graph;
    this.direction = direction;
    chooser = graph.of(chooserKey, direction);
    for (int edge = 0; edge < chooser.degree(); edge++) {
      monitor.check();
      Neighbourhood choice = graph.unlessHub(chooser.key(edge), direction.back());
      double unit = choice == null ? 0 : Math.sqrt(chooser.weight(edge)) * rarity(choice);
      for (int next = 0; choice != null && next < choice.degree(); next++) {
        shared.addTo(choice.key(next), unit * Math.sqrt(choice.weight(next)));
      }
    }
    shared.remove(chooserKey);
    double sum = 0;
    for (DoubleIterator amounts = shared.values().iterator(); amounts.hasNext(); ) {
      double amount = amounts.nextDouble();
      sum += amount * amount;
    }
    allVotes = sum;
  }

  private static double rarity(Neighbourhood choice) {
    return Math.pow(Math.max(1, choice.degree()), -SHARED_POWER);
  }

  /**
   * The weight that the chooser is expected to give to the target. If it has chosen the target
   * already, that choice is taken out of what it shares with each voter.
   *
   * @param byVoter gets each voter's part of the result
   */
  double to(int targetKey, Via byVoter) {
    Neighbourhood target = graph.of(targetKey, direction.back());
    double own = chooser.weightTo(targetKey);
    double ownUnit = own == 0 || target.isHub() ? 0 : Math.sqrt(own) * rarity(target);
    // Going through the shorter list keeps a hub from being read for each of its neighbours.
    int[] voters = shared.size() < target.degree() ? shared.keySet().toIntArray() : null;
    Parts parts = new Parts(byVoter);
    double votes = 0;
    // Taking the chooser's own choice out lowers the votes of the target's voters. These two sum
    // what they lose and what they keep. The kept sum bounds the new total from below, against
    // rounding errors.
    double lostVotes = 0;
    double keptVotes = 0;
    for (int i = 0; i < (voters == null ? target.degree() : voters.length); i++) {
      int key = voters == null ? target.key(i) : voters[i];
      double weight = voters == null ? target.weight(i) : target.weightTo(key);
      double before = weight == 0 ? 0 : shared.get(key);
      double amount = before - ownUnit * Math.sqrt(weight);
      amount = amount > RESIDUE * before ? amount : 0;
      lostVotes += before * before - amount * amount;
      keptVotes += amount * amount;
      Neighbourhood voter = amount == 0 ? null : graph.unlessHub(key, direction);
      if (voter != null && voter.degree() > 0) {
        double part = amount * amount * weight / voter.strength();
        votes += part;
        parts.add(key, part);
      }
    }
    if (votes == 0) {
      return 0;
    }
    double scale =
        (chooser.strength() - own)
            / Math.max(keptVotes, allVotes - lostVotes)
            * Math.pow(target.degree() - (own > 0 ? 1 : 0), -TARGET_POWER);
    parts.passOn(scale);
    return scale * votes;
  }

  /**
   * Turns parts by voter into parts by the chooser's own choices: a voter's part is divided among
   * the choices that the two share. The target must not be one of the chooser's choices.
   */
  Via byChoice(Via via) {
    if (via == Via.NONE) {
      return via;
    }
    return (voter, part) ->
        chooser.forEachShared(
            graph.of(voter, direction),
            (key, product) -> {
              Neighbourhood choice = graph.unlessHub(key, direction.back());
              if (choice != null) {
                via.add(key, part * Math.sqrt(product) * rarity(choice) / shared.get(voter));
              }
            });
  }

  /**
   * Guesses the votes for all targets at once, from the voters that are most like the chooser. The
   * guess needs no target's own edges.
   */
  void spread(int voterCount, Via byTarget) {
    TopK voters = new TopK(voterCount);
    Int2DoubleMaps.fastForEach(
        shared, entry -> voters.offer(entry.getIntKey(), entry.getDoubleValue()));
    for (int key : voters.keys()) {
      Neighbourhood voter = graph.unlessHub(key, direction);
      double vote =
          voter == null
              ? 0
              : chooser.strength()
                  * shared.get(key)
                  * shared.get(key)
                  / allVotes
                  / voter.strength();
      for (int edge = 0; voter != null && edge < voter.degree(); edge++) {
        byTarget.add(voter.key(edge), vote * voter.weight(edge));
      }
    }
  }
}
