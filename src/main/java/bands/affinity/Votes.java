package bands.affinity;

import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.TopK;
import it.unimi.dsi.fastutil.doubles.DoubleIterator;
import it.unimi.dsi.fastutil.ints.Int2DoubleMaps;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;

/**
 * What a node would choose if it did as those do who have chosen like it. Each node that shares a
 * choice with it is a voter, and counts with the square of what they share. A voter divides its
 * vote among its own choices. Hubs neither make voters nor vote.
 *
 * <p>Finding the voters takes one walk of two steps. A target then takes O(its degree).
 */
final class Votes {
  // A choice that many make says less: it is divided by this power of their number when it is
  // shared,
  private static final double SHARED_POWER = 0.25;
  // and by this one when it is voted for.
  private static final double TARGET_POWER = 0.3;
  // Below this share, what is left after a subtraction is a rounding error.
  private static final double RESIDUE = 1e-9;

  private final Neighbourhoods graph;
  private final Direction way;
  private final Neighbourhood chooser;
  private final Int2DoubleOpenHashMap shared = new Int2DoubleOpenHashMap();
  private final double allVotes;

  /** The way leads from the chooser to its choices. */
  Votes(Neighbourhoods graph, int chooserKey, Direction way, Monitor monitor) {
    this.graph = graph;
    this.way = way;
    chooser = graph.of(chooserKey, way);
    for (int tie = 0; tie < chooser.degree(); tie++) {
      monitor.check();
      Neighbourhood choice = graph.unlessHub(chooser.key(tie), way.back());
      double unit = choice == null ? 0 : Math.sqrt(chooser.weight(tie)) * rarity(choice);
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
   * The weight that the chooser would give the target, had it not chosen it already.
   *
   * @param byVoter gets the part of each voter
   */
  double to(int targetKey, Via byVoter) {
    Neighbourhood target = graph.of(targetKey, way.back());
    double own = chooser.weightTo(targetKey);
    double ownUnit = own == 0 || target.isHub() ? 0 : Math.sqrt(own) * rarity(target);
    // Going through the shorter list keeps a hub from being read for each of its neighbours.
    int[] voters = shared.size() < target.degree() ? shared.keySet().toIntArray() : null;
    Parts parts = new Parts(byVoter);
    double votes = 0;
    double lost = 0;
    double left = 0;
    for (int i = 0; i < (voters == null ? target.degree() : voters.length); i++) {
      int key = voters == null ? target.key(i) : voters[i];
      double weight = voters == null ? target.weight(i) : target.weightTo(key);
      double before = weight == 0 ? 0 : shared.get(key);
      double amount = before - ownUnit * Math.sqrt(weight);
      amount = amount > RESIDUE * before ? amount : 0;
      lost += before * before - amount * amount;
      left += amount * amount;
      Neighbourhood voter = amount == 0 ? null : graph.unlessHub(key, way);
      if (voter != null && voter.degree() > 0) {
        double part = amount * amount * weight / voter.total();
        votes += part;
        parts.add(key, part);
      }
    }
    if (votes == 0) {
      return 0;
    }
    double scale =
        (chooser.total() - own)
            / Math.max(left, allVotes - lost)
            * Math.pow(target.degree() - (own > 0 ? 1 : 0), -TARGET_POWER);
    parts.passOn(scale);
    return scale * votes;
  }

  /**
   * Passes each voter's part on to the choices that it shares, for a target that is not one of
   * them.
   */
  Via byChoice(Via via) {
    if (via == Via.NONE) {
      return via;
    }
    return (voter, part) ->
        chooser.forEachShared(
            graph.of(voter, way),
            (key, product) -> {
              Neighbourhood choice = graph.unlessHub(key, way.back());
              if (choice != null) {
                via.add(key, part * Math.sqrt(product) * rarity(choice) / shared.get(voter));
              }
            });
  }

  /** The votes of so many of the most alike, which is a guess that needs no target's own ties. */
  void spread(int voterCount, Via byTarget) {
    TopK voters = new TopK(voterCount);
    Int2DoubleMaps.fastForEach(
        shared, entry -> voters.offer(entry.getIntKey(), entry.getDoubleValue()));
    for (int key : voters.keys()) {
      Neighbourhood voter = graph.unlessHub(key, way);
      double vote =
          voter == null
              ? 0
              : chooser.total() * shared.get(key) * shared.get(key) / allVotes / voter.total();
      for (int tie = 0; voter != null && tie < voter.degree(); tie++) {
        byTarget.add(voter.key(tie), vote * voter.weight(tie));
      }
    }
  }
}
