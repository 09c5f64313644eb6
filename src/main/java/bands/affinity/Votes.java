package bands.affinity;

import bands.graph.Monitor;
import bands.neighbourhood.Direction;
import bands.neighbourhood.Neighbourhood;
import it.unimi.dsi.fastutil.doubles.DoubleIterator;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;

/**
 * The term of the {@link Affinity} that recommends: what would a node choose, if it did as similar
 * nodes have done? A node's choices are its neighbours. Each node that shares a choice with it is a
 * voter, and counts with the square of how much they share. A voter divides its vote among its own
 * choices. A shared choice that is a hub is ignored, and a voter that is a hub casts no vote, so
 * that a hub's edges need not be read.
 *
 * <p>Where thousands share a little with the chooser, their weak votes would drown the few strong
 * ones. So most of the result comes from a {@link Panel} of the voters that are most alike. The
 * rest comes from all voters, which still ranks the targets that nobody on the panel has chosen.
 *
 * <p>Finding the voters takes one walk of two steps. Each target then takes O(its degree) time,
 * beside a pass over the panel.
 */
final class Votes {
  // A popular choice says little about who made it, so a shared choice is divided by this power of
  // its degree. This power and the next were fitted, like the factors.
  private static final double SHARED_POWER = 0.25;
  // The votes for a target are divided by this power of its degree.
  private static final double TARGET_POWER = 0.3;
  // The panel's share of the result. On generated dense tables, this share found about as many
  // hidden edges as the panel alone, or more. A share of 0.8 found up to 5% fewer.
  private static final double PANEL_SHARE = 0.9;
  // Below this share, what is left after a subtraction is a rounding error.
  private static final double RESIDUE = 1e-9;

  /**
   * The outcome for one target.
   *
   * @param weight what the chooser is expected to give to the target
   * @param voters how many voters the chooser has, whatever they have chosen
   */
  record Tally(double weight, int voters) {
    /** The outcome for a pair to which no votes apply. */
    static final Tally NONE = new Tally(0, 0);

    /**
     * The share of their full weight that the {@link OrderTerms} keep beside these votes. The order
     * knows mostly what is popular, which helps while there are few voters. Once a panel can be
     * picked from many, those terms only blur its votes, so they fade quickly.
     */
    double orderShare() {
      double seated = (double) Panel.SEATS / Math.max(Panel.SEATS, voters);
      return seated * seated;
    }
  }

  private final PlacedNeighbourhoods graph;
  private final Direction direction;
  private final Neighbourhood chooser;

  // For each voter's key, this holds how much that voter shares with the chooser.
  private final Int2DoubleOpenHashMap shared = new Int2DoubleOpenHashMap();

  // This is the sum of the squares of those amounts.
  private final double allVotes;

  private final Panel panel;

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
    panel = new Panel(graph, direction, shared, monitor);
  }

  private static double rarity(Neighbourhood choice) {
    return Math.pow(Math.max(1, choice.degree()), -SHARED_POWER);
  }

  /**
   * Counts the votes for a target. If the chooser has chosen the target already, that choice is
   * taken out of what it shares with each voter.
   *
   * @param byVoter gets each voter's part of the result
   */
  Tally to(int targetKey, Via byVoter) {
    Neighbourhood target = graph.of(targetKey, direction.back());
    double own = chooser.weightTo(targetKey);
    int otherChoosers = Math.max(1, target.degree() - (own > 0 ? 1 : 0));
    double ownUnit = own == 0 || target.isHub() ? 0 : Math.sqrt(own) * rarity(target);
    double scale = (chooser.strength() - own) * Math.pow(otherChoosers, -TARGET_POWER);
    Panel.Seats seats =
        ownUnit == 0
            ? panel.seats()
            : panel.seats((key, amount) -> without(amount, ownUnit, target.weightTo(key)));
    double ofPanel = PANEL_SHARE * scale;
    double ofAll = (1 - PANEL_SHARE) * scale;
    Tally all = shareOfAllFor(target, ownUnit, byVoter.times(ofAll));
    return new Tally(
        ofPanel * seats.shareFor(target, byVoter.times(ofPanel)) + ofAll * all.weight, all.voters);
  }

  /** What a voter shares with the chooser, apart from a target to which it gives this weight. */
  private static double without(double amount, double ownUnit, double weight) {
    double rest = amount - ownUnit * Math.sqrt(weight);
    return rest > RESIDUE * amount ? rest : 0;
  }

  /** Counts the votes of all voters, and gives the target's share of them as the weight. */
  private Tally shareOfAllFor(Neighbourhood target, double ownUnit, Via byVoter) {
    // Going through the shorter list keeps a hub from being read for each of its neighbours.
    int[] voters = shared.size() < target.degree() ? shared.keySet().toIntArray() : null;
    Parts parts = new Parts(byVoter);
    double votes = 0;
    // Taking the chooser's own choice out lowers the votes of the target's voters. These two sum
    // what they lose and what they keep. The kept sum bounds the new total from below, against
    // rounding errors.
    double lostVotes = 0;
    double keptVotes = 0;
    int lostVoters = 0;
    for (int i = 0; i < (voters == null ? target.degree() : voters.length); i++) {
      int key = voters == null ? target.key(i) : voters[i];
      double weight = voters == null ? target.weight(i) : target.weightTo(key);
      double before = weight == 0 ? 0 : shared.get(key);
      double amount = without(before, ownUnit, weight);
      lostVotes += before * before - amount * amount;
      keptVotes += amount * amount;
      lostVoters += before > 0 && amount == 0 ? 1 : 0;
      Neighbourhood voter = amount == 0 ? null : graph.unlessHub(key, direction);
      if (voter != null && voter.degree() > 0) {
        double part = amount * amount * weight / voter.strength();
        votes += part;
        parts.add(key, part);
      }
    }
    double scale = votes == 0 ? 0 : 1 / Math.max(keptVotes, allVotes - lostVotes);
    parts.passOn(scale);
    return new Tally(scale * votes, shared.size() - lostVoters);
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
   * Guesses the votes for all targets at once, from so many of the voters that are most like the
   * chooser. The guess needs no target's own edges.
   */
  void spread(int voterCount, Via byTarget) {
    panel.spread(voterCount, byTarget.times(chooser.strength()));
  }
}
