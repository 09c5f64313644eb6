package bands.stored;

import bands.call.Call;
import bands.call.Ids;
import bands.read.NodeIndex;
import bands.read.NodeSelector;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A write in batches overwrites the old result's anchor first, and what it has not reached yet then
 * looks like a result with deleted nodes. This tells the two apart, for a reader that has met gaps.
 */
final class Takeover {
  private Takeover() {}

  /** Refuses if an unfinished write may be replacing the run. Scans only if its anchor is gone. */
  static void requireNone(Call call, Run run, NodeSelector nodes, ResultProperties names) {
    if (run.equals(run.onAnchor(call.transaction(), names))) {
      return;
    }
    NodeIndex all = NodeIndex.read(call, nodes, null);
    Map<Object, Integer> firstNodes = new HashMap<>();
    all.forEach(
        call, (node, index) -> firstNodes.putIfAbsent(node.getProperty(names.run(), ""), index));
    firstNodes.keySet().removeIf(value -> !isUnfinished(call, value, names));
    if (firstNodes.isEmpty()) {
      return;
    }
    call.reserve(2 * StoredNodes.bytes(all.size()));
    StoredNodes stored = StoredNodes.read(call, all, names);
    for (int index : firstNodes.values()) {
      Run other = stored.run(index);
      if (other != null && (other.equals(run) || stored.mayTakeNodes(other, run, all))) {
        throw StoredNode.incomplete(Ids.node(call.transaction(), all.id(index)), names);
      }
    }
  }

  /** Whether a value of the run property belongs to a write in batches that has not finished. */
  static boolean isUnfinished(Call call, @Nullable Object value, ResultProperties names) {
    Run run = Run.parse(value);
    return run != null && !run.isWhole(call.transaction(), names);
  }
}
