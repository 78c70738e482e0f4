package io.spanledger.model.content;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreviewTest {
    @ParameterizedTest
    @ValueSource(strings = {"a", "é", "天", "😀"})
    void keepsAThousandWholeCharactersOfAnyWidth(String character) {
        for (int count : new int[] {0, 998, 999, 1000, 5000}) {
            assertThat(Preview.of(ByteString.copyFromUtf8("x" + character.repeat(count))))
                    .isEqualTo("x" + character.repeat(Math.min(count, 999)));
        }
    }
}
