package bands.neo4j.result;

import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.runtime.Call;
import java.util.Optional;
import org.neo4j.graphdb.Node;

/**
 * Words the one call that makes a faulty result whole again. That is {@code bands.update} wherever
 * the result's settings still select it, since an update keeps the order. Each sentence has a space
 * before it, and ends with the call, so that it can be copied.
 */
final class Remedy {
  private Remedy() {}

  /** The remedy for the result on a node. */
  static String forResultOn(Node node, Call call, ResultProperties names) {
    Run run = Run.on(node, names);
    if (run == null) {
      return " Run bands.discover (or bands.corners) on it.";
    }
    ResultSettings settings = run.settingsOrUnknown();
    Optional<Renaming> renaming = Renaming.of(call, names, run, settings, node);
    if (renaming.isPresent()) {
      return String.format(
          " It was made on %s, which the graph no longer has. Run %s with the new name to mend it,"
              + " which keeps the order; bands.clear removes it. Unless the old name is only being"
              + " reloaded, this should be the call: CALL %s",
          renaming.get().lostNames(),
          settings.procedure(),
          new LongCalls(renaming.get().settings(), names.band()).update());
    }
    LongCalls calls = new LongCalls(settings, names.band());
    return String.format(
        " Run %s to mend it, which keeps the order; bands.clear removes it. To mend it: CALL %s",
        settings.hasScope()
            ? "bands.update"
            : settings.procedure() + " with the result's own arguments and keys",
        settings.hasScope() ? calls.shortUpdate() : calls.update());
  }
}
