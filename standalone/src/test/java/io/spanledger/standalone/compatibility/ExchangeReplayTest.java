package io.spanledger.standalone.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a replay counts as a difference, and how a correction changes that. */
class ExchangeReplayTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        {a: 1}                | {a: 1.0, b: 2}                | 0
        {a: 1}                | {a: "1"}                      | 1
        {a: null}             | {}                            | 1
        {a: 1, b: 2}          | {a: 2, b: 3}                  | 2
        {a: [1, 2]}           | {a: [1, 2, 3]}                | 1
        {status: 200, a: 1}   | {status: 400}                 | 1
        {a: "<<time>>"}       | {a: "2026-03-01T00:00:10.5Z"} | 0
        {a: "<<time>>"}       | {a: "2026-03-01 00:00:10"}    | 1
        {a: "<<text>>"}       | {a: null}                     | 1
        {a: "<<number>>"}     | {a: 0.5}                      | 0
        {a: "<<number>>"}     | {a: "0.5"}                    | 1
        {a: "/a/<<digits>>"}  | {a: /a/12}                    | 0
        {a: "/a/<<digits>>"}  | {a: /b/12}                    | 1
        {a: "/a/${job}"}      | {a: /a/seven}                 | 0
        {a: "/a/${job}"}      | {a: /a/eight}                 | 1
        """)
    void countsWhatWasLostOrChanged(String recorded, String now, int differences) throws IOException {
        Variables variables = new Variables();
        variables.set("job", "seven");

        assertThat(ExchangeReplay.compare(yaml(recorded), yaml(now), variables)).hasSize(differences);
    }

    @Test
    void aCorrectionReplacesOrRemovesAValue() throws IOException {
        assertThat(corrected("{exchanges: [1], path: /body/a, value: null, reason: Wrong}"))
                .isEqualTo(yaml("{body: {a: null, b: [2]}}"));
        assertThat(corrected("{exchanges: [1], path: /body/b/0, value: 3, reason: Wrong}"))
                .isEqualTo(yaml("{body: {a: 1, b: [3]}}"));
        assertThat(corrected("{exchanges: [1], path: /body/a, reason: Wrong}")).isEqualTo(yaml("{body: {b: [2]}}"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{exchanges: [2], path: /body/a, value: 2, reason: No such exchange}",
                "{exchanges: [1], path: /body/c, value: 2, reason: No such member}",
                "{exchanges: [1], path: /body/a, value: 1, reason: No change}",
                "{exchanges: [1], path: /body/a, value: 2}"
            })
    void refusesACorrectionThatDoesNotApply(String correction) {
        assertThatIllegalArgumentException().isThrownBy(() -> corrected(correction));
    }

    private static JsonNode corrected(String correction) throws IOException {
        Exchange exchange = new Exchange(1, null, (ObjectNode) yaml("{body: {a: 1, b: [2]}}"));
        Correction.parse(yaml("[" + correction + "]")).forEach(one -> one.applyTo(List.of(exchange)));
        return exchange.response();
    }

    private static JsonNode yaml(String text) throws IOException {
        return new YAMLMapper().readTree(text);
    }
}
