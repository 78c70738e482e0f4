package io.spanledger.query.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.introspect.NopAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.datatype.jsr310.JavaTimeModule;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Digests;
import io.spanledger.model.text.Json;
import io.spanledger.query.response.Versioned;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What Redis has for one request.
 *
 * @param revision that of its projects when it was computed
 */
record CacheEntry<T>(String revision, Instant computedAt, Instant modifiedAt, String version, T value) {
    /** It ignores the annotations that shape a response, so that any record is read back as it was. */
    private static final JsonMapper MAPPER = Json.MAPPER
            .rebuild()
            .annotationIntrospector(NopAnnotationIntrospector.instance)
            .addModule(new JavaTimeModule())
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
            .build();

    /** The time of modification stays while the version does, and otherwise moves on by at least a second. */
    static <T> CacheEntry<T> of(Versioned<T> response, String revision, Instant now, @Nullable CacheEntry<T> previous) {
        String version = digest(response.version());
        Instant modified = now.truncatedTo(ChronoUnit.SECONDS);
        if (previous != null) {
            modified = previous.version.equals(version)
                    ? previous.modifiedAt
                    : Collections.max(List.of(modified, previous.modifiedAt.plusSeconds(1)));
        }
        return new CacheEntry<>(revision, now, modified, version, response.value());
    }

    /** Empty if it has another shape, as one that another build wrote may. */
    static <T> Optional<CacheEntry<T>> parse(String json, TypeReference<T> type) {
        try {
            return Optional.ofNullable(MAPPER.<CacheEntry<T>>readValue(
                    json,
                    MAPPER.getTypeFactory().constructParametricType(CacheEntry.class, MAPPER.constructType(type))));
        } catch (JsonProcessingException e) {
            return Optional.empty();
        }
    }

    String toJson() {
        try {
            return MAPPER.writeValueAsString(this);
        } catch (JsonProcessingException e) {
            throw new IllegalStateException(e);
        }
    }

    static String digest(String text) {
        return Ids.hex(Digests.id(text.getBytes(UTF_8)));
    }
}
