package bands.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import bands.testing.Thorough;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The page and its links beside another client, which changes the graph and updates the result. */
@Thorough
class ChangingGraphIT extends OnExplorer {
  /** Newcomers who know the people from p100 to p109, and so move everyone on one side of them. */
  private static void addPeople(int count) {
    server.run(
        "UNWIND range(1, "
            + count
            + ") AS j CREATE (n:Entity:Person {name: 'new' + j}) WITH * MATCH (p:Person {i: 100 + j"
            + " % 10}) CREATE (n)-[:KNOWS]->(p)");
  }

  @Test
  void theMatrixAndTheCardSayWhatHasChangedAndUpdateSaysWhatItDid() throws IOException {
    openPeople();
    page.awaitRest();
    assertThat(page.texts("#stale button")).isEmpty();
    server.run("MATCH (n:Person) WHERE n.i IN [5, 6] DETACH DELETE n");
    addPeople(3);
    server.run("MATCH (a {i: 20}), (b {i: 30}) CREATE (a)-[:KNOWS]->(b), (a)-[:LIKES]->(b)");
    String changes = "3 new nodes, 2 nodes gone, 4 new relationships";
    page.awaitText("#stale", changes);
    assertAccessible();
    openNode("new1");
    page.awaitText("#profile", "not in the matrix yet");
    page.awaitText("#nodeRings li a", "p101");
    page.click("home");
    page.awaitText("#results .changed", changes);
    page.browser().navigate().back();
    page.click("#stale button", "Update");
    page.awaitMessage("placed 3 new nodes");
    assertZoomedTo("new1");
    page.awaitRest();
    assertThat(page.texts("#stale button, #profile .changed")).isEmpty();
  }

  @Test
  void anUpdateThatKeepsTheRunIsNoticedToo() {
    openPeople();
    openNode("p20");
    int ties = page.await("#ties li", shown -> !shown.isEmpty()).size();
    Object run = server.value("MATCH (n {i: 20}) RETURN n.bandRun");
    server.run("MATCH (a {i: 20})-[:KNOWS]-(b) WITH a, b LIMIT 1 CREATE (a)-[:KNOWS]->(b)");
    page.awaitText("#stale", "1 new relationship");
    server.run("CALL bands.update('Person')");
    assertThat(server.value("MATCH (n {i: 20}) RETURN n.bandRun")).isEqualTo(run);
    page.await("#ties li", shown -> shown.size() == ties + 1);
  }

  @Test
  void aResultStillOpensWhenLaterWeightsAreMissingOrWrong() {
    server.run(
        "CALL bands.discover('Entity', 'BOUGHT', 4, {relationshipWeightProperty: 'quantity'})");
    server.run("MATCH (a {i: 1}), (b {name: 'Product 9'}) CREATE (a)-[:BOUGHT]->(b)");
    openLink(linkTo("result=band"));
    page.awaitText("#stale", "1 new relationship");
    server.run("MATCH ()-[r:BOUGHT]->() WHERE r.quantity IS NULL SET r.quantity = 'many'");
    openLink(page.place());
    page.awaitMessage("Correct that value");
    page.click("#unweighted a", "without weights");
    page.awaitText("#weight option:checked", "none");
  }

  @Test
  void aResultWithTwoSidesCountsOnlyWhatJoinsThem() {
    server.run("CALL bands.corners('Person', '*', 'Product', 3)");
    server.run("MATCH (n) WHERE n.name IN ['p7', 'Product 30'] DETACH DELETE n");
    server.run("MATCH (a {i: 20}), (b {name: 'Product 9'}) CREATE (b)-[:SUITS]->(a)");
    openTheList();
    page.awaitText("#results .changed", "Since it was stored: 2 nodes gone, 1 new relationship.");
  }

  @Test
  void anOpenPageGoesOnWithAResultThatIsUpdatedElsewhere() throws IOException {
    openPeople();
    page.click("#tree a", "p");
    page.awaitText("#members a", "p");
    // The page must not depend on having looked for changes in time.
    Proxy.Fault look = proxy.delay("RETURN 1\"");
    look.awaitAnswer();
    addPeople(40);
    server.run("CALL bands.update('Person')");
    page.type("search", "new17");
    page.awaitText("#matches", "Searching");
    look.release();
    page.awaitMessage("has been updated");
    page.awaitText("#matches a", "new17");
    page.type("search", "");
    page.click("#tree a", "p");
    List<String> members = page.await("#members a", names -> !names.isEmpty());
    assertThat(page.saved("#members", "bands-members.csv")).contains("\"" + members.get(0) + "\"");
    openNode("new17");
    assertZoomedTo("new17");
  }

  @Test
  void anOldLinkShowsTheSameNodeOrSaysThatItsRangeHasMoved() {
    openPeople();
    openNode("p300");
    page.click("#matrix .captions text", "p301");
    page.awaitText("#nodeName", "p301");
    String toANode = page.place();
    assertThat(toANode).contains("range=");
    server.run("CALL bands.discover('Person', 'KNOWS', 4, {orderProperty: 'i'})");
    if (Math.abs(positionOf("p301") - rows().get(0) - 40) < 80) {
      server.run("MATCH (n:Person) SET n.back = -n.i");
      server.run("CALL bands.discover('Person', 'KNOWS', 4, {orderProperty: 'back'})");
    }
    openLink(toANode);
    assertZoomedTo("p301");
    assertThat(page.texts("#movedRange")).isEmpty();
    page.paste(toANode.replaceAll("&node=[^&]*", ""));
    page.awaitText("#movedRange", "may hold other nodes");
  }

  @Test
  void anOldLinkShowsTheSameCommunityOrSaysThatItHasChanged() {
    server.run(
        "UNWIND range(1, 5) AS j CREATE (n:Person {name: 'club' + j}) WITH collect(n) AS club"
            + " UNWIND club AS a UNWIND club AS b WITH * WHERE a.name < b.name CREATE"
            + " (a)-[:KNOWS]->(b)");
    openPeople();
    page.click("#tree a", "club");
    List<String> club = page.await("#members a", names -> names.size() == 5);
    String link = page.place();
    addPeople(60);
    server.run("CALL bands.update('Person')");
    openLink(link);
    page.await("#members a", club::equals);
    assertThat(page.texts("#community .changed")).isEmpty();
    server.run(
        "MATCH (a:Person) WHERE a.name STARTS WITH 'club' MERGE (n:Person {name: 'club6'}) CREATE"
            + " (a)-[:KNOWS]->(n)");
    server.run("CALL bands.update('Person')");
    page.awaitText("#community .changed", "has changed");
    page.awaitText("#members a", "club6");
    server.run("MATCH (a:Person) WHERE a.name STARTS WITH 'club' DETACH DELETE a");
    server.run("CALL bands.update('Person')");
    page.awaitText("#community .changed", "is gone");
  }

  @Test
  void anOldLinkDoesNotPassAnotherNodeOffAsItsOwn() {
    openPeople();
    openNode("p300");
    page.click("#profile .gather", "+");
    page.awaitText("#groupLink", "(1)");
    String link = page.place();
    // When Neo4j reuses an id is up to it, so this makes the node another one in place.
    server.run("MATCH (n {name: 'p300'}) SET n.name = 'stranger', n.i = null");
    openLink(link);
    page.awaitText("#profile .changed", "made for a node of another name");
    page.click("groupLink");
    page.awaitText("#group li", "left out");
    assertThat(page.texts("#groupRings li")).isEmpty();
    server.run("MATCH (n {name: 'stranger'}) DETACH DELETE n");
    openLink(link);
    page.awaitText("#profile", "no longer in the database");
  }

  @Test
  void aLinkToAResultThatIsNewerThanTheListOpens() {
    openTheList();
    proxy.delay("RETURN 1\"").awaitAnswer();
    discoverPeople();
    page.paste(linkTo("result=band&label=Person"));
    page.awaitText("#tree a", "p");
  }

  @Test
  void aLinkToAnIncompleteResultShowsTheMatrixOnceItIsMended() {
    discoverPeople();
    server.run("MATCH (n:Person) SET n.bandRun = n.bandRun + '-pending'");
    openLink(linkTo("result=band&label=Person"));
    page.awaitText("#problem", "is incomplete");
    page.click("#results button", "Mend");
    page.awaitText("#tree a", "p");
  }

  @Test
  void aRenamedResultGetsAdviceThatWorks() {
    discoverPeople();
    server.run("MATCH (n:Person) SET n:Human REMOVE n:Person");
    openTheList();
    page.click("#results button", "Mend");
    page.awaitMessage("run this in Neo4j Browser: CALL bands.discover(");
    server.run(
        page.texts("#message span")
            .get(0)
            .replaceAll("(?s).*Browser: ", "")
            .replace("Entity", "Human"));
    page.await("#results .changed", List::isEmpty);
    page.click("#results a", "KNOWS");
    page.awaitText("#tree a", "p");
  }
}
