package bands.neo4j.result;

import bands.discovery.Banding;
import bands.graph.Monitor;
import bands.neo4j.config.LongCalls;
import bands.neo4j.config.ResultSettings;
import bands.neo4j.config.SettingsText;
import bands.neo4j.projection.NodeIndex;
import bands.neo4j.projection.selector.NodeSelector;
import bands.neo4j.runtime.Call;
import bands.neo4j.runtime.Entities;
import bands.neo4j.runtime.Ids;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Transaction;

/**
 * The value of {@code bandRun}, which tells the result that a node belongs to. An example is {@code
 * b2-3fa9c2d1e0b7a655-4d2(n=Person&r=KNOWS)}. It holds the mode (b for bands, c for corners), the
 * format, a hash of the result, the id of its anchor, and its {@link ResultSettings}. While a write
 * in batches is under way, some nodes' values end in the mark {@code -pending}.
 *
 * <p>The anchor is the node at the first position. Copying a database can give the anchor's id to
 * another node, so {@link #isAnchored} checks the position too. Format 1, which releases up to 1.1
 * wrote, has no settings, and its anchor is the node with the lowest id.
 *
 * @param settingsText null in format 1
 */
public record Run(
    boolean twoMode, long hash, long anchor, @Nullable String settingsText, boolean pending) {
  // The groups are the mode, the format, the hash, the anchor's id, the settings and the mark.
  private static final Pattern FORM =
      Pattern.compile(
          "([bc])([12])-([0-9a-f]{1,16})-([0-9a-f]{1,15})(.*?)(-pending)?", Pattern.DOTALL);

  // Most nodes of a selection hold the same value. Parsing it for each would take much of a scan's
  // time, so the last one is remembered.
  private static volatile Map.@Nullable Entry<String, Run> lastParsed;

  /**
   * Makes the run of a new result. Its hash covers each node's id, its position and the ends of its
   * intervals.
   */
  public static Run of(
      NodeIndex nodes, Banding banding, long anchor, ResultSettings settings, Monitor monitor) {
    long hash = banding.bandCount() * 31L + nodes.shape().rows();
    for (int node = 0; node < nodes.size(); node++) {
      monitor.check(node);
      hash = mix(mix(hash, nodes.id(node)), banding.position(node));
      for (int band = 0; band < banding.bandCount(); band++) {
        hash = mix(hash, banding.end(node, band));
      }
    }
    return new Run(nodes.shape().isTwoMode(), hash, anchor, SettingsText.of(settings), false);
  }

  // Stored hashes depend on this function, so it uses no library and must not change. The factor is
  // 2^64 over the golden ratio, and the shift brings the well-mixed high bits down.
  private static long mix(long hash, long value) {
    long mixed = (hash ^ value) * 0x9E3779B97F4A7C15L + 1;
    return mixed ^ (mixed >>> 29);
  }

  /**
   * Parses a run, or returns null for any value that this plugin does not write. The settings are
   * not checked here.
   */
  public static @Nullable Run parse(@Nullable Object value) {
    if (!(value instanceof String text)) {
      return null;
    }
    Map.Entry<String, Run> last = lastParsed;
    if (last != null && last.getKey().equals(text)) {
      return last.getValue();
    }
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    boolean formatOne = parts.group(2).equals("1");
    if (formatOne ? !parts.group(5).isEmpty() : !parts.group(5).startsWith("(")) {
      return null;
    }
    Run run =
        new Run(
            parts.group(1).equals("c"),
            Long.parseUnsignedLong(parts.group(3), 16),
            Long.parseLong(parts.group(4), 16),
            formatOne ? null : parts.group(5),
            parts.group(6) != null);
    lastParsed = Map.entry(text, run);
    return run;
  }

  /**
   * Parses a run, or picks one from a list of runs. Merging nodes can leave such a list. It returns
   * null if the value is neither.
   */
  public static @Nullable Run among(@Nullable Object value) {
    if (!(value instanceof String[] list)) {
      return parse(value);
    }
    List<Run> runs = Arrays.stream(list).map(Run::parse).filter(Objects::nonNull).toList();
    // A two-mode run is preferred, because it shows that the side property is the plugin's too.
    return runs.size() < list.length
        ? null
        : runs.stream().max(Comparator.comparing(Run::twoMode)).orElse(null);
  }

  /** The run on a node, or null if it has none or is deleted. */
  public static @Nullable Run on(@Nullable Node node, ResultProperties names) {
    return among(Entities.property(node, names.run()));
  }

  public Run asPending() {
    return new Run(twoMode, hash, anchor, settingsText, true);
  }

  /** This run without the mark. */
  public Run asWhole() {
    return pending ? new Run(twoMode, hash, anchor, settingsText, false) : this;
  }

  /** Whether this value has the mark, or the anchor holds this run with the mark. */
  public boolean isMarked(Transaction transaction, ResultProperties names) {
    return pending || asPending().equals(on(Ids.node(transaction, anchor), names));
  }

  /**
   * Whether the anchor is still at the first position and holds this run without the mark. If so,
   * no write in batches is writing or replacing the run.
   */
  public boolean isAnchored(Transaction transaction, ResultProperties names) {
    Map<String, Object> values =
        Entities.properties(
            Ids.node(transaction, anchor), names.run(), names.position(), names.side());
    return !pending
        && equals(parse(values.get(names.run())))
        && (settingsText == null || names.key(this, values) == 0);
  }

  /**
   * The settings; empty if someone has edited them into something that the plugin would not write.
   */
  public Optional<ResultSettings> settings() {
    return settingsText == null
        ? Optional.of(ResultSettings.unknown(twoMode))
        : SettingsText.parse(settingsText, twoMode);
  }

  /** The settings, with those that are not valid taken as unknown. */
  public ResultSettings settingsOrUnknown() {
    return settings().orElse(ResultSettings.unknown(twoMode));
  }

  /**
   * The settings for a short form. It refuses unless they say what to select.
   *
   * @param instead picks the long form that the refusal offers
   */
  public ResultSettings requireScope(ResultProperties names, Function<LongCalls, String> instead) {
    ResultSettings settings = settingsOrUnknown();
    if (!settings.hasScope()) {
      throw Refusal.noScope(this, names, instead.apply(new LongCalls(settings, names.band())));
    }
    return settings;
  }

  /**
   * Gives the settings as {@link #requireScope} does, and also refuses if a label or a type in them
   * has been renamed.
   *
   * @param holder a node that holds this run
   */
  public ResultSettings requireCurrentScope(
      Call call, ResultProperties names, Node holder, Function<LongCalls, String> instead) {
    ResultSettings settings = requireScope(names, instead);
    if (Renaming.of(call, names, this, settings, holder).isPresent()) {
      throw Refusal.renamed(holder, names);
    }
    return settings;
  }

  /** The labels of both sides, or none for '*'; absent unless they are known. */
  public Optional<List<String>> labels() {
    return settingsOrUnknown().labels();
  }

  /** Selects the nodes that have the result's labels; absent unless those are known. */
  public Optional<NodeSelector> nodes() {
    return labels().map(NodeSelector::ofNames);
  }

  /**
   * The text up to the settings: the mode, the format, the hash and the anchor's id. It tells this
   * run from any with other nodes or bands.
   */
  public String prefix() {
    return (twoMode ? "c" : "b")
        + (settingsText == null ? "1-" : "2-")
        + Long.toHexString(hash)
        + "-"
        + Long.toHexString(anchor);
  }

  public String text() {
    return prefix() + Objects.requireNonNullElse(settingsText, "") + (pending ? "-pending" : "");
  }
}
