package bands.discovery;

/**
 * The texts of the warnings that a result can carry. {@link Fitter#result} decides which of them
 * apply.
 */
final class Warnings {
  static final String EIGENVECTOR =
      "The eigenvector behind the start order did not converge. The bands are still fitted to the"
          + " order that was reached.";

  static final String HUBS =
      "Hubs shape these bands: well-connected nodes are placed together, whatever groups they"
          + " belong to. For rings that follow communities, use model: 'degreeCorrected'.";

  private Warnings() {}

  static String oneBand(boolean orderGiven) {
    return "Chose one band, so all rings are empty: "
        + (orderGiven
            ? "in the given order, near pairs are not clearly more joined than far ones."
            : "no order fits this graph clearly better than one fits a random graph of its size.")
        + " Give k to get more bands anyway.";
  }

  static String fewerBands(int asked, int found) {
    return "Asked for "
        + asked
        + " bands, but this order has only "
        + found
        + " of different density.";
  }

  static String heuristicStopped(int iterations) {
    return "The heuristic stopped after "
        + iterations
        + " iterations. Raise maxIterations, or use exact borders.";
  }
}
