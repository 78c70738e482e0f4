package io.spanledger.query.openapi;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.binding.RequestMember;
import io.spanledger.query.binding.RequestShape;
import io.spanledger.query.binding.ValueType;
import io.spanledger.query.request.AsJson;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.OneOrMany;
import io.spanledger.query.request.Shorthand;
import io.spanledger.query.request.ValueFormat;
import io.spanledger.query.request.WholeBody;
import io.spanledger.query.response.ApiJson;
import io.spanledger.store.catalog.FieldType;
import jakarta.ws.rs.core.MediaType;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.media.SchemaProperty;
import org.jspecify.annotations.Nullable;

/** The schemas of the members of a request, as JSON and in a query string. */
final class RequestSchemas {
    /** Keeps the parts of requests apart from the records of responses, which often have the same names. */
    private static final String PART_SUFFIX = "Input";

    private final NamedSchemas named;

    RequestSchemas(NamedSchemas named) {
        this.named = named;
    }

    /** One member of a body, or one parameter. */
    record Member(String name, ObjectNode schema, boolean required) {}

    ObjectNode ofBody(Class<?> request) {
        RequestShape shape = RequestShape.of(request);
        return shape.wholeBody()
                .map(this::inJson)
                .orElseGet(
                        () -> named.reference(ResolvedType.of(request).schemaName(), request, () -> object(request)));
    }

    /** The members that a component stands for: itself and its aliases, or those of a {@link MembersFrom}. */
    Stream<Member> members(RequestMember member, boolean inJson) {
        if (member.type() instanceof ValueType.Dynamic dynamic) {
            return dynamic.members().stream().map(one -> dynamic(one, inJson));
        }
        ObjectNode schema = inJson ? inJson(member) : inUrl(member);
        boolean required = member.names().size() == 1 && isRequired(member, schema);
        ObjectNode typed = inJson && member.nullable() ? JsonSchemas.orNull(schema) : schema;
        return member.names().stream()
                .filter(name -> name.equals(member.name()) || !isSameWord(name, member.name()))
                .map(name -> new Member(
                        name,
                        name.equals(member.name())
                                ? JsonSchemas.describe(typed.deepCopy(), declared(member))
                                : typed.deepCopy().put("description", "Another name for " + member.name() + "."),
                        required));
    }

    /** An alias such as order_by for orderBy is left out, since a generated client would give both one name. */
    private static boolean isSameWord(String one, String other) {
        return ApiJson.snakeCase(one).equals(ApiJson.snakeCase(other));
    }

    private ObjectNode object(Class<?> record) {
        Set<String> optional = Arrays.stream(record.getRecordComponents())
                .filter(part -> part.getAccessor().isAnnotationPresent(JsonUnwrapped.class)
                        && part.getAnnotatedType().isAnnotationPresent(Nullable.class))
                .flatMap(part ->
                        RequestShape.of(part.getType()).members().stream().map(RequestMember::name))
                .collect(Collectors.toSet());
        ObjectNode object = JsonSchemas.type("object");
        RequestShape.of(record).members().stream()
                .filter(member -> member.place() == RequestMember.Place.MEMBER)
                .flatMap(member -> members(member, true))
                .forEach(member -> JsonSchemas.addProperty(
                        object,
                        member.name(),
                        member.schema(),
                        member.required() && !optional.contains(member.name())));
        if (RequestShape.of(record).takesOwnDimensions()) {
            object.putObject("additionalProperties")
                    .put("description", "A filter on one of the project's own dimensions.");
        }
        Schema declared = record.getAnnotation(Schema.class);
        // A record may take more for an unwrapped member than the member's own record does.
        for (SchemaProperty property : declared == null ? List.<SchemaProperty>of() : List.of(declared.properties())) {
            ObjectNode schema = JsonSchemas.anyOf(
                    Arrays.stream(property.anyOf()).map(this::part).toList());
            JsonSchemas.addProperty(
                    object, property.name(), JsonSchemas.describe(schema, property.description()), false);
        }
        return JsonSchemas.describe(object, declared);
    }

    private ObjectNode inJson(RequestMember member) {
        List<Class<?>> instead = JsonSchemas.declaredTypes(declared(member));
        if (!instead.isEmpty()) {
            ObjectNode one = JsonSchemas.anyOf(instead.stream().map(this::part).toList());
            WholeBody whole = member.component().getAnnotation(WholeBody.class);
            if (member.type() instanceof ValueType.ListOf) {
                return constrained(JsonSchemas.arrayOf(one), member);
            }
            return member.has(OneOrMany.class) || (whole != null && whole.orArray())
                    ? JsonSchemas.anyOf(List.of(one, JsonSchemas.arrayOf(one.deepCopy())))
                    : one;
        }
        ObjectNode schema = constrained(of(member.type(), true), member);
        return member.has(OneOrMany.class) && member.type() instanceof ValueType.ListOf list
                ? JsonSchemas.anyOf(List.of(schema, of(list.element(), true)))
                : schema;
    }

    private ObjectNode inUrl(RequestMember member) {
        ValueType element = member.type() instanceof ValueType.ListOf list ? list.element() : member.type();
        if (element instanceof ValueType.Scalar && !member.has(AsJson.class)) {
            return constrained(of(member.type(), false), member);
        }
        ObjectNode text = JsonSchemas.type("string").put("contentMediaType", MediaType.APPLICATION_JSON);
        return JsonSchemas.describe(text, "It is written as JSON.").set("contentSchema", inJson(member));
    }

    private ObjectNode of(ValueType type, boolean inJson) {
        if (type instanceof ValueType.Scalar scalar) {
            return scalar(scalar.format(), inJson);
        } else if (type instanceof ValueType.ListOf list) {
            return JsonSchemas.arrayOf(of(list.element(), inJson));
        } else if (type instanceof ValueType.MapOf map) {
            return JsonSchemas.mapOf(of(map.value(), inJson));
        } else if (type instanceof ValueType.Nested nested) {
            return RequestShape.of(nested.type()).members().stream().anyMatch(member -> member.has(Shorthand.class))
                    ? JsonSchemas.anyOf(List.of(part(nested.type()), JsonSchemas.type("string")))
                    : part(nested.type());
        } else if (type instanceof ValueType.Patch patch) {
            return named.reference(
                    ResolvedType.of(patch.type()).schemaName() + "Patch", patch, () -> patch(patch.type()));
        }
        // Generated clients do not compile with a body that is an object or a list, so only the description says so.
        return type instanceof ValueType.File
                ? JsonSchemas.describe(
                        JsonSchemas.mapOf(Json.object()), "The file as it is, which need not be a JSON object.")
                : Json.object();
    }

    private ObjectNode part(Class<?> record) {
        if (record.isArray()) {
            return JsonSchemas.arrayOf(part(record.getComponentType()));
        }
        return named.reference(ResolvedType.of(record).schemaName() + PART_SUFFIX, record, () -> object(record));
    }

    /** A member that a patch leaves out stays as it is, so none is required and none has a default. */
    private ObjectNode patch(Class<?> record) {
        ObjectNode object = object(record).without("required");
        object.path("properties").forEach(member -> ((ObjectNode) member).remove("default"));
        return object;
    }

    /** In a URL, a value of several JSON types is just text. */
    private static ObjectNode scalar(ValueFormat<?> format, boolean inJson) {
        List<String> types = inJson || format.jsonTypes().size() == 1 ? format.jsonTypes() : List.of("string");
        ObjectNode schema = JsonSchemas.anyOf(types.stream()
                .map(type -> switch (type) {
                    case "string" -> JsonSchemas.limitTo(JsonSchemas.type(type), format.allowed());
                    case "integer" -> JsonSchemas.formatted(type, "int64");
                    default -> JsonSchemas.type(type);
                })
                .toList());
        // The other formats expect what their type or their list of values already says.
        boolean hasSyntax = format.jsonTypes().contains("string")
                && format.allowed().isEmpty()
                && !format.expected().equals(FieldType.TEXT.expected());
        return hasSyntax ? JsonSchemas.describe(schema, "Expects " + format.expected() + ".") : schema;
    }

    private static Member dynamic(MembersFrom.Member member, boolean inJson) {
        ObjectNode value = member.type() == FieldType.TIME
                ? JsonSchemas.type("string")
                : JsonSchemas.limitTo(CatalogSchemas.ofValue(member.type()), member.allowed());
        ObjectNode list = inJson
                ? JsonSchemas.anyOf(List.of(JsonSchemas.arrayOf(value), value.deepCopy()))
                : JsonSchemas.arrayOf(value);
        ObjectNode schema = member.arity() == MembersFrom.Arity.ONE ? value : list;
        return new Member(member.name(), JsonSchemas.describe(schema, member.description()), false);
    }

    private static ObjectNode constrained(ObjectNode schema, RequestMember member) {
        JsonSchemas.limitAsDeclared(schema, declared(member));
        member.defaultValue().ifPresent(text -> schema.set("default", valueOf(text, schema)));
        return ConstraintKeywords.add(schema, member.component().getAnnotatedType());
    }

    private static JsonNode valueOf(String text, JsonNode schema) {
        return switch (schema.path("type").asText("string")) {
            case "array" ->
                Json.array()
                        .addAll(Arrays.stream(text.split(","))
                                .map(one -> valueOf(one, schema.path("items")))
                                .toList());
            case "integer", "number", "boolean", "object" -> Json.parseOrMissing(text);
            default -> TextNode.valueOf(text);
        };
    }

    /** A list or a record that is left out is an empty one, which is refused if it must have something. */
    private static boolean isRequired(RequestMember member, ObjectNode schema) {
        if (member.nullable() || member.defaultValue().isPresent()) {
            return false;
        }
        return member.isRequired()
                || schema.has("minItems")
                || schema.has("minProperties")
                || (member.type() instanceof ValueType.Nested nested
                        && RequestShape.of(nested.type()).members().stream().anyMatch(RequestMember::isRequired));
    }

    private static @Nullable Schema declared(RequestMember member) {
        return member.component().getAccessor().getAnnotation(Schema.class);
    }
}
