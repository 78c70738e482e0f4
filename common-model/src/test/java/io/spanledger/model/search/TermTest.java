package io.spanledger.model.search;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TermTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timeout        | A Timeout, again           | true
            time           | a timeout                  | false
            überweisung    | Die ÜBERWEISUNG fehlt      | true
            ΟΔΟΣ           | η οδος                     | true
            天气           | 今天天气很好               | true
            天好           | 今天天气很好               | false
            python         | 用Python写                 | true
            อากาศ          | วันนี้อากาศดี                | true
            서울           | 서울에서 만나요            | true
            100%           | it is 100% done            | true
            a_b            | a-b                        | false
            c:\\temp       | in C:\\temp\\x             | true
            what?          | So what                    | true
            '"new york"'   | in New   York today        | true
            '"york new"'   | in New York today          | false
            .*             | anything                   | false
            """)
    void findsWordsInAnyScript(String query, String text, boolean found) {
        assertThat(SearchTerm.parse(query)).hasSize(1);
        SearchTerm term = SearchTerm.parse(query).get(0);

        assertThat(Pattern.compile(term.regex()).matcher(text).find()).isEqualTo(found);
        assertThat(!found || claims(WordBloomFilter.withNames(List.of(WordBloomFilter.words(text))), term))
                .isTrue();
    }

    @Test
    void aSignatureNeverMissesWhatTheExpressionFinds() {
        Random random = new Random(1);
        String alphabet = "abAB ßẞİıiI-_.1天气好ก😀’";
        int[] letters = alphabet.codePoints().toArray();
        int found = 0;
        for (int i = 0; i < 20_000; i++) {
            String text = random.ints(12, 0, letters.length)
                    .mapToObj(at -> Character.toString(letters[at]))
                    .collect(joining());
            for (SearchTerm term : SearchTerm.parse(random.ints(1 + random.nextInt(2), 0, letters.length)
                    .mapToObj(at -> Character.toString(letters[at]))
                    .collect(joining()))) {
                if (Pattern.compile(term.regex()).matcher(text).find()) {
                    found++;
                    assertThat(claims(WordBloomFilter.withNames(List.of(WordBloomFilter.words(text))), term))
                            .as("%s in %s", term, text)
                            .isTrue();
                }
            }
        }
        assertThat(found).isGreaterThan(1_000);
    }

    @Test
    void aSignatureRarelyClaimsAWordThatIsNotThere() {
        byte[] bits = WordBloomFilter.withNames(List.of(WordBloomFilter.words(
                IntStream.range(0, 700).mapToObj(i -> "word" + i).collect(joining(" ")))));

        assertThat(IntStream.range(0, 20_000)
                        .filter(i -> claims(bits, new SearchTerm("other" + i)))
                        .count())
                .isLessThan(300);
    }

    private static boolean claims(byte[] bits, SearchTerm term) {
        return term.probes().stream()
                .map(probe -> probe % (8 * bits.length))
                .allMatch(bit -> (bits[bit / 8] >> (bit % 8) & 1) == 1);
    }
}
