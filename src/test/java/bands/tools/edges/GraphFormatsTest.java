package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import bands.tools.edges.format.Unreadable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GraphFormatsTest {
  static final String GRAPHML =
      """
      <?xml version="1.0"?>
      <!-- Friends -->
      <!DOCTYPE graphml SYSTEM "absent.dtd">
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
      <key id="d0" for="node" attr.name="name" attr.type="string"/>
      <key id="d1" attr.name="Weight" attr.type="double"><default>2</default></key>
      <graph edgedefault="undirected">
      <node id="n0"><data key="d0">Ann &amp; Al</data></node>
      <node id="n1"><data key="d0">Zoë</data></node><node id="c"/><node id="lone"/>
      <edge source="n0" target="n1"><data key="d1">1.5e-1</data></edge>
      <edge source="n1" target="c"/>
      </graph></graphml>
      """;
  static final String GEXF =
      """
      <gexf xmlns="http://gexf.net/1.3" version="1.3"><graph>
      <attributes class="node"><attribute id="0" title="tags" type="listinteger"/></attributes>
      <nodes><node id="0" label="Ann &amp; Al"><attvalues><attvalue id="0" value="[1]"/></attvalues></node>
      <node id="1" label="Zoë"/><node id="c"/><node id="3" label="lone"/></nodes>
      <edges><edge source="0" target="1" weight="0.15"/><edge source="1" target="c" weight="2"/></edges>
      </graph></gexf>
      """;
  static final String GML =
      """
      Creator "us" # A comment [
      graph [ directed 0
        node [ id 9000000000 label "Ann &amp; Al" graphics [ x +1.5 ] ]
        node [ id 1 label "Zo&#235;" ] node [ id "c" ] node [ id 3 label "lone" ]
        edge [ source 9000000000 target 1 value 1.5E-1 ]
        edge [ source 1 target "c" value 2 ]
      ]
      """;
  static final String PAJEK =
      """
      % Friends
      *Network friends
      *Vertices 4
      1 "Ann & Al" 0.1 0.2 0.5
      2 Zoë
      4 "lone"
      3 "c"
      *Arcs
      1 2 0.15 c Blue
      *Edges :2 "likes"
      2 3 2
      *Partition groups
      *Vertices 4
      1
      """;

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {GRAPHML, GEXF, GML, PAJEK})
  void eachFormatGivesNamesWeightsAndLoneNodesPackedOrNot(String text) throws IOException {
    for (byte[] bytes :
        List.of(
            Texts.bytes(text),
            gzip(Texts.bytes(text)),
            text.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_16))) {
      assertThat(Texts.graph(EdgeFile.read(bytes, Map.of())))
          .isEqualTo("Ann & Al-Zoë 0.15, Zoë-c 2, lone");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          *vertices 3¶*arcslist¶1 2 3¶*edgeslist¶2 3 => 1-2, 1-3, 2-3
          *Vertices 3¶*Matrix¶0 2 0¶2 0 1¶0 1 0 => 1-2 2, 2-3 1
          *Vertices 4 2¶1 a¶2 b¶3 a¶4 y¶*Matrix¶1 0¶1 1 => a-a', b-a', b-y'
          *Vertices 3¶1 a¶2 a¶*Edges¶1 2 c Red¶2 3 [1-4] => a (1)-a (2), a (2)-3
          graph [ node [ id 0 bipartite 0 ] node [ id 1 bipartite 1 ] edge [ source 1 target 0 ] ] => 1'-0
          graph [ node [ id 0 label "C:\\users\\" ] node [ id 1 label "&quot;" ] edge [ source 0 target 1 ] ] => C:\\users\\-"
          <graphml><key id="g" for="node" yfiles.type="nodegraphics"/><graph><node id="0"><data key="g"><Shape> <NodeLabel>a</NodeLabel></Shape></data></node><node id="1"/><edge source="0" target="1"/></graph></graphml> => a-1
          """)
  void listsMatricesKindsAndOddNames(String text, String expected) {
    assertThat(Texts.graph(Texts.read(text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          *Vertices 2¶*Edges¶1 3 => Line 3: a vertex is '3' => 1 3 ⇒ 1 2 => 1-2
          *Vertices 2¶*Edges¶1 2 1,5 => Line 3: the weight '1,5' => 1,5 ⇒ 1.5 => 1-2 1.5
          *Vertices 2000000000¶*Edges¶1 2 => the number of vertices => 2000000000 ⇒ 2 => 1-2
          *Vertices 2¶*Matrix¶0 1¶1 => the matrix has 3 cells => 1¶1 ⇒ 1¶1 0 => 1-2
          *Vertices 3 1¶*Edges¶1 2¶2 3 => joins two of one kind => -Dkinds=1 => 1-2, 2-3
          *Vertices 2¶*Edges¶1 2¶*Vertices 5 => Line 4: a second network => ¶*Vertices 5 ⇒ => 1-2
          *Vertices 2¶*Links¶1 2 => Line 2: '*Links' is not read => Links ⇒ Edges => 1-2
          graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 ] ] => lacks its source or its target => source 0 ⇒ source 0 target 1 => 0-1
          graph [ node [ id 0 ] edge [ source 0 target 1 ] ] => '1', which is no node's id => edge ⇒ node [ id 1 ] edge => 0-1
          graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 ] => ends before its brackets => target 1 ] ⇒ target 1 ] ] => 0-1
          graph [ node [ id 0 ] node [ id 1 ] edge [ source 0 target 1 weight NAN ] ] => the weight 'NAN' => -Dcolumns=source,target => 0-1
          <graphml><graph><node id="a"/><node id="b">¶<edge source="a" target="b"/></graph></graphml> => Line 2: the XML is not well-formed => id="b"> ⇒ id="b"/> => a-b
          <graphml><graph><node id="a"/><node id="b"/><hyperedge/></graph></graphml> => hyperedges are not read => <hyperedge/> ⇒ <edge source="a" target="b"/> => a-b
          <gexf><graph><node id="a"/><node id="b"/><edge source="a" target="b" weight="1,5"/></graph></gexf> => the weight '1,5' => 1,5 ⇒ 1.5 => a-b 1.5
          <gexf><graph><node id="a"><node id="b"/></node><edge source="a" target="b"/></graph></gexf> => within others => <node id="b"/></node> ⇒ </node><node id="b"/> => a-b
          % A path¶3 2¶2¶1 3¶2 => a METIS graph, which is not read. Save it as an edge list => 3 2¶2¶1 3¶2 ⇒ 1 2¶2 3 => 1-2, 2-3
          """)
  void followingARefusalsAdviceGivesTheGraph(
      String text, String message, String remedy, String expected) {
    Texts.assertRefusedAndMended(text, message, remedy, expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          `` => <attvalue for='w' value='9' end='1'/><attvalue for='w' value='0' start='1'/> => 9
          `` => <attvalue for='w' value='2' end='1'/><attvalue for='w' value='-4' start='1'/> => -4
          weight='9' => <attvalue for='w' value='0' start='1'/> => 9
          weight='1' => <attvalue for='w' value='0.5'/> => 0.5
          weight='3' => `` => 3
          `` => <attvalue for='w' value='0'/> => 0
          `` => `` => 7
          """)
  void gexfKeepsTheLargestWeightTheDefaultAndTheRealLabels(
      String own, String values, String weight) {
    String text =
        """
        <gexf><graph mode='dynamic'>
        <attributes class='node'><attribute id='w' title='Label' type='string'/></attributes>
        <attributes class='edge'>
        <attribute id='w' title='Weight' type='float'><default>7</default></attribute></attributes>
        <nodes><node id='0' label='Al'><attvalues><attvalue for='w' value='red'/></attvalues></node>
        <node id='1' label='Bea'><attvalues><attvalue for='w' value='red'/></attvalues></node></nodes>
        <edges><edge source='0' target='1' %s><attvalues>%s</attvalues></edge></edges>
        </graph></gexf>
        """
            .formatted(own, values);
    assertThat(Texts.graph(Texts.read(text))).isEqualTo("Al-Bea " + weight);
  }

  @Test
  void optionsPickTheWeightsAndTheKinds() {
    String path =
        "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 0 target 1 calls 4 ] edge"
            + " [ source 1 target 2 ] ]";
    assertThat(Texts.read(path).notes()).anyMatch(note -> note.contains("Not used: 'calls'"));
    assertThat(Texts.graph(Texts.read(path, "-Dcolumns=source,target,calls")))
        .isEqualTo("0-1 4, 1-2 1");
    assertThat(Texts.graph(Texts.read(path, "-Dkinds=2"))).isEqualTo("0-1', 1'-2");
    String triangle = "*Vertices 3¶*Edges¶1 2¶2 3¶3 1";
    assertThatThrownBy(() -> Texts.read(triangle, "-Dkinds=2"))
        .hasMessageContaining("Give -Dkinds=1");
    assertThat(Texts.graph(Texts.read(triangle, "-Dkinds=1"))).isEqualTo("1-2, 2-3, 3-1");
  }

  @Test
  void xmlIsInTheEncodingThatItNames() {
    String text =
        GRAPHML.replace("\"1.0\"", "\"1.0\" encoding=\"windows-1251\"").replace("Zoë", "Зоя");
    assertThat(
            EdgeFile.read(text.getBytes(Charset.forName("windows-1251")), Map.of()).graph().names())
        .contains("Зоя");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          3 2 1¶2 7¶1 7 3 5¶2 5 => METIS
          {"nodes": [], "links": []} => JSON
          // Made by us¶digraph G {¶a -> b¶} => Graphviz DOT
          dl n=3¶data:¶0 1 0 => UCINET DL
          nodedef>name VARCHAR¶a => GDF
          c A path¶p edge 2 1¶e 1 2 => DIMACS
          <!DOCTYPE html>¶<html></html> => a web page
          <?xml version="1.0"?><graph label="XGMML"/> => neither GraphML nor GEXF
          %%MatrixMarket matrix array real general¶1 1¶5 => Matrix Market array
          PK\003\004 [Content_Types].xml => a workbook
          PK\003\004 edges.csv => a zip archive
          BZh91AY&SY => bzip2
          """)
  void otherFormatsAreNamed(String text, String name) {
    assertThatThrownBy(() -> Texts.read(text))
        .isInstanceOf(Unreadable.class)
        .hasMessageContainingAll(name, "which is not read. ");
  }
}
