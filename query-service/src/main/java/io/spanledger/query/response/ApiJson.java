package io.spanledger.query.response;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.spanledger.model.otlp.Ids;
import io.spanledger.model.text.Json;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.UUID;
import java.util.function.Function;

/** How the APIs write JSON: names in snake_case, enums in lower case, times in ISO 8601, ids in hex, and plain decimals. */
public final class ApiJson {
    private static final PropertyNamingStrategies.SnakeCaseStrategy NAMES =
            new PropertyNamingStrategies.SnakeCaseStrategy();

    public static final JsonMapper MAPPER = Json.MAPPER
            .rebuild()
            .propertyNamingStrategy(NAMES)
            .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .disable(MapperFeature.AUTO_DETECT_IS_GETTERS)
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addSerializer(LocalDate.class, ToStringSerializer.instance)
                    .addSerializer(ZoneId.class, ToStringSerializer.instance)
                    .addDeserializer(ZoneId.class, new TextDeserializer<>(ZoneId::of))
                    .addSerializer(UUID.class, new HexSerializer())
                    .addDeserializer(Instant.class, new TextDeserializer<>(Instant::parse))
                    .addDeserializer(
                            UUID.class,
                            new TextDeserializer<>(hex -> Ids.parseTraceId(hex).orElseThrow())))
            .build();

    private ApiJson() {}

    private static final class HexSerializer extends JsonSerializer<UUID> {
        @Override
        public void serialize(UUID id, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeString(Ids.hex(id));
        }
    }

    private static final class TextDeserializer<T> extends JsonDeserializer<T> {
        private final Function<String, T> parser;

        TextDeserializer(Function<String, T> parser) {
            this.parser = parser;
        }

        @Override
        public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
            return parser.apply(json.getText());
        }
    }

    /** Reads back what was written by this release or another, which may have more members. */
    public static <T> T read(String json, Class<T> type) {
        try {
            return MAPPER.readerFor(type)
                    .without(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .readValue(json);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    public static String snakeCase(String name) {
        return NAMES.translate(name);
    }

    public static String text(Object value) {
        try {
            return MAPPER.writeValueAsString(value);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(e);
        }
    }

    @jakarta.enterprise.inject.Produces
    @Singleton
    static ObjectMapper forQuarkus() {
        return MAPPER;
    }
}
