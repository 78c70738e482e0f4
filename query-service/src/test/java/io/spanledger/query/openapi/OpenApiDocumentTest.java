package io.spanledger.query.openapi;

import static io.spanledger.query.openapi.ResponseSchemasTest.yaml;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.http.ApiCall;
import io.spanledger.query.http.DataResponse;
import io.spanledger.query.http.StreamedJson;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.Needs;
import io.spanledger.store.access.Grant;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class OpenApiDocumentTest {
    record Thing(String id) {}

    record Order(@NotBlank String field) {}

    @Needs({Grant.READ_COSTS, Grant.READ_USAGE})
    record ListThings(
            @InPath String id,
            @Default("50") @Min(1) @Max(100) int limit,
            List<String> tags,
            List<Order> order) {}

    @Needs(Grant.MANAGE_PRICES)
    @From(From.Source.BODY)
    @Schema(examples = "{\"name\": \"a\", \"sizes\": [1]}")
    record AddThing(
            @InPath String id,
            @InHeader("X-Shop") @Nullable String shop,
            @Pattern(regexp = "a|b") String name,
            @Size(min = 1) List<@Positive Long> sizes,
            @Nullable Boolean open) {}

    @Needs({})
    @From(From.Source.BODY)
    record WithoutExample(String name) {}

    @Path("/api/v1/things/{id}")
    @Tag(name = "Things")
    interface Things {
        @GET
        @Operation(summary = "List things")
        @APIResponse(responseCode = "304")
        StreamedJson<DataResponse<Thing>> listThings(ApiCall<ListThings> call);

        @POST
        @Operation(summary = "Add a thing")
        void addThing(ApiCall<AddThing> call);
    }

    @Path("/api/other")
    @Tag(name = "Things")
    interface Other {
        @POST
        @Operation(summary = "Add another")
        void addThing(ApiCall<WithoutExample> call);
    }

    private final JsonNode document = documentOf(Things.class);
    private final JsonNode list =
            document.get("paths").get("/api/v1/things/{id}").get("get");
    private final JsonNode add =
            document.get("paths").get("/api/v1/things/{id}").get("post");

    @Test
    void anOperationHasTheNameAndThePermissionsOfItsMethod() {
        assertThat(list.get("operationId").asText()).isEqualTo("listThings");
        assertThat(list.get("x-permissions")).isEqualTo(yaml("['read:costs', 'read:usage']"));
    }

    @Test
    void parametersHaveTheirDefaultsAndLimits() {
        assertThat(list.get("parameters")).isEqualTo(yaml("""
                - {name: id, in: path, required: true, schema: {type: string}}
                - {name: limit, in: query, schema: {type: integer, format: int64, default: 50, minimum: 1, maximum: 100}}
                - {name: tags, in: query, explode: false, schema: {type: array, items: {type: string}}}
                - name: order
                  in: query
                  description: It is written as JSON.
                  schema:
                    type: string
                    contentMediaType: application/json
                    contentSchema: {type: array, items: {$ref: "#/components/schemas/OrderInput"}}
                """));
    }

    @Test
    void aBodyHasTheMembersThatAreNotInThePathOrAHeader() {
        assertThat(add.get("parameters").findValuesAsText("name")).containsExactly("id", "X-Shop");
        assertThat(add.at("/requestBody/content/application~1json/example")).isEqualTo(yaml("{name: a, sizes: [1]}"));
        assertThat(document.at("/components/schemas/AddThing")).isEqualTo(yaml("""
                type: object
                required: [name, sizes]
                properties:
                  name: {type: string, pattern: "^(?:a|b)$"}
                  sizes: {type: array, minItems: 1, items: {type: integer, format: int64, exclusiveMinimum: 0}}
                  open: {type: [boolean, "null"]}
                """));
    }

    @Test
    void responsesFollowTheReturnTypeAndTheAnnotations() {
        assertThat(list.get("responses").fieldNames()).toIterable().containsExactly("200", "304", "default");
        assertThat(list.get("responses").findValuesAsText("$ref"))
                .containsExactly("#/components/schemas/ThingDataResponse", "#/components/schemas/NativeError");
        assertThat(add.at("/responses/204")).isEqualTo(yaml("description: No Content."));
    }

    @Test
    void aRouteNeedsANameOfItsOwnAndABodyNeedsAnExample() {
        assertThatThrownBy(() -> documentOf(Things.class, Things.class))
                .hasMessageContaining("Two routes are named listThings");
        assertThatThrownBy(() -> documentOf(Other.class))
                .hasMessageContaining("WithoutExample needs JSON in @Schema(examples)");
    }

    private static JsonNode documentOf(Class<?>... resources) {
        return yaml(OpenApiDocument.of(
                        Stream.of(resources).flatMap(ResourceRoutes::of).toList())
                .toString());
    }
}
