package io.spanledger.query.project;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.model.privacy.RedactionMode;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.query.response.ApiJson;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** A project's {@code redact_pii}: a boolean for both sides, or the one side that is redacted. */
@Schema(
        description =
                "Whether personal data and secrets are redacted: true, false, or only in the \"input\" or the \"output\".")
public sealed interface RedactPii {
    RedactionMode mode();

    static RedactPii of(RedactionMode mode) {
        return switch (mode) {
            case OFF -> new BothSides(false);
            case ALL -> new BothSides(true);
            case INPUT -> OneSide.INPUT;
            case OUTPUT -> OneSide.OUTPUT;
        };
    }

    record BothSides(@JsonValue boolean redacted) implements RedactPii {
        @Override
        public RedactionMode mode() {
            return RedactionMode.of(redacted, redacted);
        }
    }

    enum OneSide implements RedactPii {
        INPUT,
        OUTPUT;

        @Override
        public RedactionMode mode() {
            return RedactionMode.of(this == INPUT, this == OUTPUT);
        }
    }

    final class Format implements ValueFormat<RedactPii> {
        @Override
        public Optional<RedactPii> parse(String text, Instant now) {
            return Arrays.stream(RedactionMode.values())
                    .map(RedactPii::of)
                    .filter(value -> ApiJson.MAPPER.valueToTree(value).asText().equals(text))
                    .findFirst();
        }

        @Override
        public String expected() {
            return "true, false, \"input\" or \"output\"";
        }

        @Override
        public List<String> jsonTypes() {
            return List.of("boolean", "string");
        }
    }
}
