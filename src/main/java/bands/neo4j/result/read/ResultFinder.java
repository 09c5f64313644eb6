package bands.neo4j.result.read;

import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.result.Refusal;
import bands.neo4j.result.Run;
import bands.neo4j.result.consistency.ConsistentRead;
import bands.neo4j.result.consistency.ResultScan;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.neo4j.graphdb.Node;

/**
 * Finds the result that the nodes of a short form stand for.
 *
 * <p>A node that has lost its result's labels keeps its old values, but is no longer part of that
 * result. Such nodes are passed over, unless no other node holds a result.
 */
public final class ResultFinder {
  private final ConsistentRead read;
  private final NodeSelector nodes;
  // Parsing a run's settings for each of its nodes would be slow.
  private final Map<Run, Optional<NodeSelector>> labels = new HashMap<>();

  /** A result, with a node that holds it. */
  public record Found(Run run, Node node) {
    private static Found of(ResultScan.Entry entry) {
      return new Found(entry.run(), entry.first());
    }
  }

  public ResultFinder(ConsistentRead read, NodeSelector nodes) {
    this.read = read;
    this.nodes = nodes;
  }

  /**
   * The one result on the nodes. It scans them all, and refuses if they hold none, several or an
   * unfinished one.
   */
  public Found only() {
    return only("");
  }

  /**
   * Finds the result as {@link #only()} does.
   *
   * @param otherRemedy a sentence that ends the refusal if the nodes hold no result
   */
  Found only(String otherRemedy) {
    ResultScan scan = scan();
    if (scan.entries().size() != 1 || scan.isUnfinished(scan.entries().get(0))) {
      throw scan.fault().orElseGet(() -> new Refusal(absent().getMessage() + otherRemedy));
    }
    return Found.of(scan.entries().get(0));
  }

  /**
   * A result on the nodes, for a reader of a few nodes, which cannot afford a scan. It takes the
   * result of the first of the given nodes that has one. Failing that, it takes the first result in
   * a single label, and scans only if there are several labels.
   */
  public Found near(List<Node> given) {
    Optional<Node> node =
        given.stream()
            .filter(nodes.membership())
            .filter(this::belongsToResult)
            .findFirst()
            .or(
                () ->
                    nodes.labels().size() == 1
                        ? nodes.first(read.call(), this::belongsToResult)
                        : Optional.empty());
    Run run = node.map(read::runOn).orElse(null);
    return run == null ? only() : new Found(run.asWhole(), node.orElseThrow());
  }

  /**
   * The run to update or clear, in whatever state it is; empty if the nodes hold none.
   *
   * <p>After an interrupted write the nodes hold several runs. If those have the same labels, the
   * one that was being written is meant, which has the most marks. Otherwise this takes the first
   * of these groups whose runs all have the same settings: all runs, the unfinished ones, and those
   * whose labels are known.
   */
  public Optional<Found> toWrite() {
    ResultScan scan = scan();
    List<ResultScan.Entry> all = scan.entries();
    List<ResultScan.Entry> unfinished = all.stream().filter(scan::isUnfinished).toList();
    List<ResultScan.Entry> labelled =
        all.stream().filter(entry -> entry.run().labels().isPresent()).toList();
    if (all.isEmpty()) {
      return Optional.empty();
    } else if (!unfinished.isEmpty() && agree(all, Run::labels)) {
      return Optional.of(
          Found.of(Collections.max(unfinished, Comparator.comparingLong(ResultScan.Entry::marks))));
    }
    return Optional.of(
        Found.of(
            Stream.of(all, unfinished, labelled)
                .filter(entries -> agree(entries, ResultFinder::modeAndSettings))
                .findFirst()
                .orElseThrow(() -> scan.fault().orElseThrow())
                .get(0)));
  }

  private static boolean agree(List<ResultScan.Entry> entries, Function<Run, Object> feature) {
    return entries.stream().map(ResultScan.Entry::run).map(feature).distinct().count() == 1;
  }

  private static Object modeAndSettings(Run run) {
    return Arrays.asList(run.twoMode(), run.settingsText());
  }

  /**
   * One of the nodes that holds a result with other settings than this run's, unless this run is
   * just replacing that result.
   */
  public Optional<Node> nodeOfAnotherResult(Run run) {
    ResultScan scan = read.scanRuns(nodes, (node, any) -> true);
    return scan.entryOf(run).filter(scan::isUnfinished).isPresent()
        ? Optional.empty()
        : scan.entries().stream()
            .filter(entry -> !modeAndSettings(entry.run()).equals(modeAndSettings(run)))
            .map(ResultScan.Entry::first)
            .findFirst();
  }

  /** The refusal for nodes that hold no result. */
  public Refusal absent() {
    return nodes
        .first(read.call(), node -> true)
        .map(node -> Refusal.absent(node, read.names()))
        .orElseGet(Refusal::noNodes);
  }

  private ResultScan scan() {
    ResultScan scan = read.scanRuns(nodes, this::hasLabelOf);
    return scan.entries().isEmpty() ? read.scanRuns(nodes, (node, run) -> true) : scan;
  }

  /**
   * The result on a node, in whatever state; empty if it has none, or has lost that run's labels.
   */
  public Optional<Found> resultOn(Node node) {
    return Optional.ofNullable(read.runOn(node))
        .filter(run -> hasLabelOf(node, run))
        .map(run -> new Found(run, node));
  }

  private boolean belongsToResult(Node node) {
    return resultOn(node).isPresent();
  }

  private boolean hasLabelOf(Node node, Run run) {
    return labels.computeIfAbsent(run, Run::nodes).map(own -> own.hasLabelOf(node)).orElse(true);
  }
}
