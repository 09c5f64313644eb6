package bands.tools.benchmark;

import bands.discovery.Options;
import bands.neighbourhood.Direction;
import bands.tools.support.Cypher;
import bands.tools.support.HiddenArcs;
import bands.tools.support.HiddenLinks;
import bands.tools.support.Sample;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/** Missing links and surprising ties, beside resource allocation (RA). */
final class LinkBenchmark {
  private static final int SPLITS = 3;
  private static final int SOURCES = 200;
  private static final String FRIENDS_OF_FRIENDS =
      "CALL (p) { MATCH (p)-[:%1$s]-(z:%1$s) WITH p, z, 1.0 / COUNT { (z)-[:%1$s]-() } AS share"
          + " MATCH (z)-[:%1$s]-(c:%1$s) WHERE c <> p WITH p, c, sum(share) AS score WHERE NOT"
          + " (p)-[:%1$s]-(c) RETURN c AS candidate, score ORDER BY score DESC LIMIT 10 }";

  private static final String ALIKE =
      "CALL (p) { MATCH (p)-[:%1$s]->(a:%1$s) WITH p, a, 1.0 / COUNT { (a)<-[:%1$s]-() } AS share"
          + " MATCH (a)<-[:%1$s]-(b:%1$s) WITH p, b, sum(share) AS shared WITH p, b, shared / COUNT"
          + " { (b)-[:%1$s]->() } AS vote MATCH (b)-[:%1$s]->(c:%1$s) WHERE c <> p WITH p, c,"
          + " sum(vote) AS score WHERE NOT (p)-[:%1$s]->(c) RETURN c AS candidate, score ORDER BY"
          + " score DESC LIMIT 10 }";
  // EASE inverts a matrix of the second kind's nodes.
  private static final int MOST_FOR_EASE = 1_000;

  private LinkBenchmark() {}

  static void arcs(List<Sample> samples) {
    Report report =
        new Report(
            "A tenth of the arcs hidden, or 2% random ones added; k = 4, as the mean of three"
                + " splits",
            "graph", "recall: OUTGOING", "BOTH", "chain", "alike", "added: AUC, OUTGOING", "BOTH");
    for (Sample sample : samples) {
      report.add(
          Report.withThreeDecimals(
              sample.name(),
              HiddenArcs.means(
                  sample,
                  false,
                  SPLITS,
                  split ->
                      DoubleStream.concat(
                              Arrays.stream(split.besideRules()),
                              Arrays.stream(split.ofAddedArcs(Direction.OUTGOING, Direction.BOTH)))
                          .toArray())));
    }
    report.print();
  }

  static void twoKinds(List<Sample> samples) {
    Report report =
        new Report(
            "A tenth of the ties from one kind of node to another hidden; recall at k = 4, as the"
                + " mean of ten splits",
            "graph",
            "after corners",
            "after discover",
            "with one label",
            "100 most alike",
            "alike",
            "EASE");
    for (Sample sample : samples) {
      report.add(
          Report.withThreeDecimals(
              sample.name(),
              HiddenArcs.means(
                  sample,
                  true,
                  10,
                  split ->
                      new double[] {
                        split.ofSuggestions(HiddenArcs.Setup.CORNERS, Direction.BOTH)[0],
                        split.ofSuggestions(HiddenArcs.Setup.TWO_LABELS, Direction.BOTH)[0],
                        split.ofSuggestions(HiddenArcs.Setup.SHARED_LABEL, Direction.BOTH)[0],
                        split.ofMostAlike(),
                        split.ofAlike(),
                        sample.names().size() > MOST_FOR_EASE
                            ? Double.NaN
                            : DoubleStream.of(15, 40, 100).map(split::ofEase).max().orElseThrow()
                      })));
    }
    report.print();
  }

  static void quality(List<Sample> samples) {
    Report report =
        new Report(
            "A tenth of the edges hidden, or 2% random ones added; k = 4, without weights, as the"
                + " mean of three splits",
            "graph", "AUC", "RA", "recall", "RA", "added: AUC", "RA");
    for (Sample sample : samples) {
      double[] means = new double[6];
      for (int seed = 1; seed <= SPLITS; seed++) {
        HiddenLinks split = new HiddenLinks(sample.graph(), seed);
        HiddenLinks.Quality own = split.ofAffinity(Options.defaults());
        HiddenLinks.Quality peer = split.ofResourceAllocation();
        double[] added = HiddenLinks.ofAddedEdges(sample.graph(), Options.defaults(), seed);
        double[] figures = {own.auc(), peer.auc(), own.recall(), peer.recall(), added[0], added[1]};
        Arrays.setAll(means, i -> means[i] + figures[i] / SPLITS);
      }
      report.add(Report.withThreeDecimals(sample.name(), means));
    }
    report.print();
  }

  static void speed(List<Sample> samples, boolean directed)
      throws IOException, InterruptedException {
    Report report =
        new Report(
            "bands.suggest over Bolt beside "
                + (directed ? "alike" : "RA")
                + " in Cypher: one node of median degree (milliseconds),"
                + " and all nodes (seconds)",
            "graph",
            "one: Cypher",
            "bands",
            "ratio",
            "all: Cypher",
            "bands",
            "times as fast");
    try (Peers peers = new Peers("3g")) {
      for (Sample sample : samples) {
        String label = peers.load(sample);
        Cypher server = peers.server;
        server.run(
            "CALL bands.discover($g, $g, 4, {writeRelationships: false})", Map.of("g", label));
        String peer = (directed ? ALIKE : FRIENDS_OF_FRIENDS).formatted(label);

        String own =
            "CALL bands.suggest('%1$s', '%1$s', {direction: '"
                + (directed ? Direction.OUTGOING : Direction.BOTH)
                + "'%2$s}) YIELD candidate, score";
        List<Map<String, Object>> sources = ofMedianDegree(server, label, directed);
        Function<String, DoubleSupplier> one =
            query ->
                () ->
                    1e3
                        / sources.size()
                        * Measure.seconds(
                            () ->
                                sources.forEach(
                                    source ->
                                        server.run(
                                            "MATCH (p) WHERE elementId(p) = $id "
                                                + query
                                                + " RETURN candidate.name, score",
                                            source)));
        DoubleSupplier[] pair = {
          one.apply(peer), one.apply(own.formatted(label, ", sourceNodes: p"))
        };
        // Calls this short need a longer warm-up.
        Measure.medians(pair);
        double[] few = Measure.medians(pair);
        double all =
            Measure.medians(
                Measure.timed(() -> server.run(own.formatted(label, "") + " RETURN count(*)")))[0];
        double allInCypher =
            Measure.seconds(
                () -> server.run("MATCH (p:" + label + ") " + peer + " RETURN count(*)"));
        report.add(
            sample.name(), few[0], few[1], few[1] / few[0], allInCypher, all, allInCypher / all);
      }
    }
    report.print();
  }

  static List<Map<String, Object>> ofMedianDegree(Cypher server, String label, boolean directed) {
    return server.run(
        "MATCH (p:%1$s) WHERE %2$s > 0 WITH percentileDisc(%2$s, 0.5) AS median MATCH (p:%1$s) WHERE %2$s = median RETURN elementId(p) AS id LIMIT %3$d"
            .formatted(label, directed ? "COUNT { (p)-->() }" : "COUNT { (p)--() }", SOURCES));
  }
}
