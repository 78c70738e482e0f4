package io.spanledger.query.http;

import com.fasterxml.jackson.core.JsonGenerator;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.Streamed;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.OutputStream;

/** The body of a {@link Streamed} response. What fails before much of it has been written becomes an error response instead. */
public record StreamedJson<T>(Streamed<T> response) implements StreamingOutput {
    public static <T> StreamedJson<T> of(Streamed<T> response) {
        return new StreamedJson<>(response);
    }

    @Override
    public void write(OutputStream out) throws IOException {
        response.writeTo(value -> {
            // It is not closed after a failure: that would complete the JSON, and pass a part off as the whole.
            JsonGenerator json = ApiJson.MAPPER
                    .createGenerator(out)
                    .disable(JsonGenerator.Feature.FLUSH_PASSED_TO_STREAM)
                    .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
            ApiJson.MAPPER.writeValue(json, value);
            json.close();
        });
    }
}
