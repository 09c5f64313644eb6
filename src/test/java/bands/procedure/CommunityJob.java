package bands.procedure;

import static org.assertj.core.api.Assertions.assertThat;

import bands.tools.support.Cypher;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs the nightly job of the examples, and checks its (:Community) nodes against the people's own
 * ids and ties. It trusts neither the fingerprints nor the summary.
 */
final class CommunityJob {
  private final Cypher db;
  private final String statement;
  private final Set<Object> idsEverUsed = new HashSet<>();
  private Map<Object, Set<Object>> lastMembersById = Map.of();

  /** What each (:Community) node stood for last night, by the node's element id. */
  private Map<Object, Set<Object>> lastContentsByNode = Map.of();

  CommunityJob(Cypher db, String statement) {
    this.db = db;
    this.statement = statement;
  }

  /** Runs one night, gives the number of marked communities, and removes the marks. */
  int runAndCheck() {
    db.run(statement);
    Map<Object, Set<Object>> membersById = new HashMap<>();
    // A community's contents are its members and the ties between them.
    Map<Object, Set<Object>> contentsById = new HashMap<>();
    // For each community's id, the next id in the people's lists.
    Map<Object, Object> parentIds = new HashMap<>();
    for (Map<String, Object> person :
        db.run(
            "MATCH (p:Person) WHERE p.communities IS NOT NULL RETURN p.name AS name, [id IN"
                + " p.communities | id] AS ids")) {
      List<?> ids = (List<?>) person.get("ids");
      for (int level = 0; level < ids.size(); level++) {
        membersById.computeIfAbsent(ids.get(level), id -> new HashSet<>()).add(person.get("name"));
        parentIds.put(ids.get(level), level + 1 < ids.size() ? ids.get(level + 1) : null);
      }
    }
    membersById.forEach((id, members) -> contentsById.put(id, new HashSet<>(members)));
    for (Map<String, Object> tie :
        db.run(
            "MATCH (a:Person)-[:KNOWS]->(b:Person) RETURN a.name + ' knows ' + b.name AS tie, [id"
                + " IN a.communities WHERE id IN b.communities] AS ids")) {
      ((List<?>) tie.get("ids")).forEach(id -> contentsById.get(id).add(tie.get("tie")));
    }
    assertThat(
            db.number(
                "MATCH (p:Person) WHERE (p.communities IS NOT NULL) <> EXISTS { (p)--(:Person) }"
                    + " RETURN count(p)"))
        .isZero();
    assertNoIdWentToStrangers(membersById);

    List<Map<String, Object>> nodes =
        db.run(
            "MATCH (c:Community) RETURN elementId(c) AS node, c.id AS id, c.size AS size, c.stale"
                + " IS NOT NULL AS stale, COLLECT { MATCH (c)-[:PART_OF]->(parent) RETURN parent.id"
                + " } AS parents");
    assertOneNodeForEachSetOfMembers(nodes, membersById, parentIds);
    Map<Object, Set<Object>> contentsByNode = new HashMap<>();
    for (Map<String, Object> node : nodes) {
      Set<Object> contents = contentsById.get(node.get("id"));
      contentsByNode.put(node.get("node"), contents);
      assertThat(node.get("stale"))
          .as("the mark of %s", node)
          .isEqualTo(!contents.equals(lastContentsByNode.get(node.get("node"))));
    }
    lastContentsByNode = contentsByNode;
    return (int) db.number("MATCH (c:Community {stale: true}) REMOVE c.stale RETURN count(c)");
  }

  /** An id is either new, or belonged last night to a community with some of the same members. */
  private void assertNoIdWentToStrangers(Map<Object, Set<Object>> membersById) {
    membersById.forEach(
        (id, members) -> {
          if (!idsEverUsed.add(id)) {
            assertThat(Collections.disjoint(members, lastMembersById.getOrDefault(id, Set.of())))
                .as("id %s went to strangers", id)
                .isFalse();
          }
        });
    lastMembersById = membersById;
  }

  private static void assertOneNodeForEachSetOfMembers(
      List<Map<String, Object>> nodes,
      Map<Object, Set<Object>> membersById,
      Map<Object, Object> parentIds) {
    Set<Set<Object>> sets = new HashSet<>(membersById.values());
    for (Map<String, Object> node : nodes) {
      Set<Object> members = membersById.get(node.get("id"));
      assertThat(sets.remove(members)).as("%s has members of its own", node).isTrue();
      assertThat(node.get("size")).isEqualTo((long) members.size());
      Object larger = node.get("id");
      while (larger != null && membersById.get(larger).size() == members.size()) {
        larger = parentIds.get(larger);
      }
      assertThat(node.get("parents")).isEqualTo(larger == null ? List.of() : List.of(larger));
    }
    assertThat(sets).isEmpty();
  }
}
