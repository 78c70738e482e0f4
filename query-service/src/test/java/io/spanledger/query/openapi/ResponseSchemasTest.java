package io.spanledger.query.openapi;

import static com.fasterxml.jackson.annotation.JsonInclude.Include.NON_NULL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.spanledger.query.response.CatalogRow;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.SpanFields;
import io.spanledger.store.catalog.TraceFields;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ResponseSchemasTest {
    private final NamedSchemas named = new NamedSchemas();

    enum Color {
        RED,
        DARK_BLUE
    }

    record Extra(long count) {}

    record Members(
            String plainText,
            @Nullable Color color,
            @JsonInclude(NON_NULL) @Nullable Instant at,
            List<@Nullable BigDecimal> values,
            @Nullable Extra extra) {}

    @Test
    void aMemberIsRequiredUnlessOmittedAndNullOnlyIfMarked() {
        assertThat(schemaOf(Members.class)).isEqualTo(yaml("""
                type: object
                required: [plain_text, color, values, extra]
                properties:
                  plain_text: {type: string}
                  color: {type: [string, "null"], enum: [red, dark_blue, null]}
                  at: {type: string, format: date-time}
                  values: {type: array, items: {type: [number, "null"]}}
                  extra: {anyOf: [{$ref: "#/components/schemas/Extra"}, {type: "null"}]}
                """));
    }

    record Name(String name) {}

    record Flat(
            @JsonUnwrapped Name name,
            @JsonUnwrapped @Nullable Extra extra) {}

    @Test
    void theMembersOfAnUnwrappedRecordAreOptionalIfItMayBeNull() {
        assertThat(schemaOf(Flat.class)).isEqualTo(yaml("""
                {type: object, required: [name], properties: {name: {type: string}, count: {type: integer, format: int64}}}"""));
    }

    sealed interface Choice {}

    record Flag(@JsonValue boolean set) implements Choice {}

    record Tree(List<Choice> children) implements Choice {}

    @Test
    void aSealedInterfaceIsAnyOfItsRecordsAndMayContainItself() {
        assertThat(schemaOf(Choice.class))
                .isEqualTo(yaml("anyOf: [{type: boolean}, {$ref: '#/components/schemas/Tree'}]"));
        assertThat(named.toJson().at("/Tree/properties/children/items/$ref").asText())
                .endsWith("/Choice");
    }

    sealed interface Size {}

    record Brief(String id) implements Size {}

    record Full(String id, List<String> notes) implements Size {}

    @Test
    void recordsThatDifferInTheirListsAreMergedIntoOneObject() {
        assertThat(schemaOf(Size.class)).isEqualTo(yaml("""
                {type: object, required: [id], properties: {id: {type: string}, notes: {type: array, items: {type: string}}}}"""));
    }

    record Box<T>(T content) {}

    record Boxed(Box<List<Extra>> box) {}

    @Test
    void aGenericRecordIsNamedAfterItsArguments() {
        schemaOf(Boxed.class);

        assertThat(named.toJson().at("/ExtraListBox/properties/content"))
                .isEqualTo(yaml("{type: array, items: {$ref: '#/components/schemas/Extra'}}"));
    }

    record Row(
            @JsonUnwrapped @FieldsOf(catalog = SpanFields.class, api = Api.NATIVE)
            CatalogRow fields,

            int name) {}

    record Picked(
            @JsonUnwrapped @FieldsOf(catalog = TraceFields.class, api = Api.NATIVE, selectable = true)
            CatalogRow fields) {}

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /span_id/type                       | string
            /name/type                          | integer
            /usage/properties/total_tokens/type | integer
            /metadata/properties/tags/type      | array
            /model/type                         | [string, "null"]
            /cost/type                          | [object, "null"]
            /cost/properties/amount/type        | [number, "null"]
            """)
    void aRowHasTheFieldsOfTheCatalogUnlessItsRecordHidesThem(String pointer, String expected) {
        assertThat(schemaOf(Row.class).at("/properties" + pointer)).isEqualTo(yaml(expected));
    }

    @Test
    void noFieldIsRequiredIfTheCallerPicksThem() {
        assertThat(schemaOf(Row.class).findValues("required")).isNotEmpty();
        assertThat(schemaOf(Picked.class).findValues("required")).isEmpty();
    }

    @Schema(name = "Extra")
    record Namesake(String other) {}

    @Test
    void twoTypesCannotShareAName() {
        schemaOf(Extra.class);

        assertThatThrownBy(() -> schemaOf(Namesake.class)).hasMessageContaining("are named Extra");
    }

    private JsonNode schemaOf(Class<?> type) {
        new ResponseSchemas(named).of(ResolvedType.of(type));
        return named.toJson().get(ResolvedType.of(type).schemaName());
    }

    static JsonNode yaml(String text) {
        try {
            return new YAMLMapper().readTree(text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
