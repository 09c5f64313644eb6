package bands.tools.edges;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows as Neo4j, Cytoscape, KONECT, Matrix Market and spreadsheets write them. */
class ExportsTest {
  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          :START_ID(Cook),:END_ID(Dish),:TYPE¶1,2,MAKES¶2,2,MAKES¶2,5,MAKES => 1-2', 2-2', 2-5'
          :START_ID(Cook),:END_ID(Cook)¶1,2¶2,2¶2,5 => 1-2, 2-2, 2-5
          source,:TYPE,dish:END_ID(Dish),cook:START_ID(Cook){id-type:long}¶web,MAKES,1,1¶web,MAKES,2,1 => 1-1', 1-2'
          :START_ID,since:int,Weight:double,:END_ID,:TYPE¶a,7,2.5,b,T¶b,9,4,c,T => a-b 2.5, b-c 4
          :START_ID,:END_ID,old:IGNORE¶a,b,7¶b,c,9 => a-b, b-c
          _id,_labels,name,_start,_end,_type¶4,:P,Al,,,¶5,:P,Bea,,,¶6,:P,Al,,,¶,,,4,5,T => Al (4)-Bea, Al (6)
          _id,_labels,name,title,weight,_start,_end,_type,weight¶0,:Cook,Al,,80,,,,¶1,:Dish,,Pie,2,,,,¶,,,,,0,1,T,3 => Al-Pie' 3
          _id:id,_labels:label,name,_start:id,_end:id,_type:label,count:int¶0,:P,Al¶1,:P,Bea¶,,,0,1,T,3 => Al-Bea 3
          _start,_end,_type¶0,1,T¶1,2,T => 0-1, 1-2
          SUID,interaction,name,selected¶71,binds,A (x) (binds) B,false¶72,cuts up,B (cuts up) C,true => A (x)-B, B-C
          SUID,shared interaction,shared name,weight¶71,pp,A (pp) B,2¶72,pp,B (pp) C,5 => A-B 2, B-C 5
          a→pp→b¶b→pd→c¶d => a-b, b-c, d
          z¶a pp b c¶b pp c => a-b, a-c, b-c, z
          a 1→binds to→b¶b→cuts→c→a 1¶x y¶y z¶z x => a 1-b, b-c, b-a 1, x y, y z, z x
          % sym positive¶1 2¶2 3¶1 2 => 1-2 1, 2-3 1, 1-2 1
          % sym unweighted¶1 2¶2 3¶1 2 => 1-2, 2-3, 1-2
          % asym positive¶7 8 2000¶1 2¶2 3 => 7-8 2000, 1-2 1, 2-3 1
          % bip positive¶1 1¶1 2 3 1700000000¶2 2 => 1-1' 1, 1-2' 3, 2-2' 1
          from,to,note¶a,b,"one¶# two"¶# Real "comment¶b,c,"x, y¶¶% ""z"", too" => a-b, b-c
          from;to¶"a¶# b";c¶c;d => a¶# b-c, c-d
          """)
  void eachIsReadAsItsWriterMeantIt(String text, String expected) {
    assertThat(Texts.graph(Texts.read(text))).isEqualTo(expected.replace("¶", "\n"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          id:ID,name¶a,b => header for nodes => id:ID,name ⇒ :START_ID,:END_ID => a-b
          interaction,name¶pp,A (pp) B¶pp,mine => Line 3: 'mine' does not show => mine ⇒ B (pp) C => A-B, B-C
          %%MatrixMarket matrix coordinate complex general¶2 2 1¶2 1 3 4 => a complex Matrix Market => complex general¶2 2 1¶2 1 3 4 ⇒ real general¶2 2 1¶2 1 5 => 2-1 5
          % sym posweighted¶1 2 5¶2 3 => Line 3: the weight is missing => 2 3 ⇒ 2 3 4 => 1-2 5, 2-3 4
          from,to,note¶a,b,"x¶# y"¶c,,z => Line 4: 'c, , z' lacks => c,, ⇒ c,a, => a-b, c-a
          from,to¶a,b¶c,"¶d," => Line 3: a quote is not closed => " ⇒ b => a-b, c-b, d-b
          """)
  void followingARefusalsAdviceGivesTheGraph(
      String text, String message, String remedy, String expected) {
    Texts.assertRefusedAndMended(text, message, remedy, expected);
  }

  @Test
  void idSpacesNameTheKinds() {
    assertThat(Texts.read(":START_ID(Cook),:END_ID(Dish)¶1,1").notes())
        .anyMatch(note -> note.contains("1 of 'Cook' and 1 of 'Dish'"));
  }

  @Test
  void declaredNodesWithoutEntriesAreNoted() {
    assertThat(Texts.read("%%MatrixMarket¶5 5 2¶2 1¶3 2").notes())
        .anyMatch(note -> note.startsWith("Left out 2 of the 5 declared nodes"));
    assertThat(Texts.read("%%MatrixMarket¶3 2 2¶2 1¶3 2").notes())
        .anyMatch(note -> note.startsWith("Left out 1 of the 5 declared nodes"));
    assertThat(Texts.read("%%MatrixMarket¶3 3 2¶2 1¶3 2").notes())
        .noneMatch(note -> note.startsWith("Left out"));
  }

  @Test
  void weightsAfterATripleAreNotTakenForTargets() {
    assertThatThrownBy(() -> Texts.read("a pp b 0.5¶b pp c 2¶c pp a 3"))
        .hasMessageContaining("-Dcolumns=1,3,4");
  }
}
