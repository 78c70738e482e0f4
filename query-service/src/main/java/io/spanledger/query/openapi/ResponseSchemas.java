package io.spanledger.query.openapi;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.response.ApiJson;
import io.spanledger.query.response.FieldsOf;
import io.spanledger.query.response.LazyList;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The schema of what {@link ApiJson} writes for a Java type. */
final class ResponseSchemas {
    private static final Map<Class<?>, ObjectNode> PLAIN = Map.ofEntries(
            Map.entry(String.class, JsonSchemas.type("string")),
            Map.entry(UUID.class, JsonSchemas.type("string")),
            Map.entry(Instant.class, JsonSchemas.formatted("string", "date-time")),
            Map.entry(LocalDate.class, JsonSchemas.formatted("string", "date")),
            Map.entry(Boolean.class, JsonSchemas.type("boolean")),
            Map.entry(Integer.class, JsonSchemas.formatted("integer", "int32")),
            Map.entry(Long.class, JsonSchemas.formatted("integer", "int64")),
            Map.entry(Double.class, JsonSchemas.formatted("number", "double")),
            Map.entry(BigDecimal.class, JsonSchemas.type("number")),
            Map.entry(ObjectNode.class, JsonSchemas.mapOf(Json.object())),
            Map.entry(ArrayNode.class, JsonSchemas.arrayOf(Json.object())),
            Map.entry(JsonNode.class, Json.object()));

    private final NamedSchemas named;

    ResponseSchemas(NamedSchemas named) {
        this.named = named;
    }

    ObjectNode of(ResolvedType type) {
        ObjectNode schema = nonNull(type.nonNull());
        return type.nullable() ? orNull(schema) : schema;
    }

    /** A generated Java client takes null for an anyOf only if null is one of its own alternatives. */
    private ObjectNode orNull(ObjectNode schema) {
        return JsonSchemas.orNull(
                named.resolve(schema).filter(target -> target.has("anyOf")).orElse(schema));
    }

    private ObjectNode nonNull(ResolvedType type) {
        ObjectNode plain = PLAIN.get(MethodType.methodType(type.raw()).wrap().returnType());
        if (plain != null) {
            return plain.deepCopy();
        } else if (type.is(Collection.class) || type.is(LazyList.class)) {
            return JsonSchemas.arrayOf(of(type.content()));
        } else if (type.is(Map.class)) {
            return JsonSchemas.mapOf(of(type.content()));
        } else if (type.raw().isEnum()) {
            return JsonSchemas.limitTo(
                    JsonSchemas.type("string"),
                    Arrays.stream(type.raw().getEnumConstants())
                            .map(constant ->
                                    ApiJson.MAPPER.valueToTree(constant).asText())
                            .toList());
        }
        AnnotatedMember value = introspect(type).findJsonValueAccessor();
        if (value != null) {
            return of(typeOf(type, value));
        }
        return named.reference(
                type.schemaName(),
                type,
                () -> JsonSchemas.describe(
                        type.raw().isSealed() ? union(type) : object(type),
                        type.raw().getAnnotation(Schema.class)));
    }

    /** Some generated clients merge the objects of an anyOf, and then fail on a list that only one of them has. */
    private ObjectNode union(ResolvedType sealed) {
        boolean allObjects = subtypes(sealed)
                .allMatch(subtype ->
                        subtype.raw().isRecord() && introspect(subtype).findJsonValueAccessor() == null);
        List<ObjectNode> variants = allObjects ? variants(sealed, null) : List.of();
        if (variants.stream().map(ResponseSchemas::requiredLists).distinct().count() <= 1) {
            return JsonSchemas.anyOf(subtypes(sealed).map(this::of).toList());
        }
        ObjectNode merged = JsonSchemas.type("object");
        addUnwrapped(merged, variants, false, Set.of());
        return merged;
    }

    private static Set<String> requiredLists(ObjectNode object) {
        return object.path("required")
                .valueStream()
                .map(JsonNode::asText)
                .filter(name -> object.path("properties")
                        .path(name)
                        .path("type")
                        .asText()
                        .equals("array"))
                .collect(Collectors.toSet());
    }

    private ObjectNode object(ResolvedType type) {
        if (!type.raw().isRecord()) {
            throw new IllegalArgumentException(
                    type.raw() + " has no schema. Use a record, or @Schema(implementation).");
        }
        BeanDescription bean = introspect(type);
        ObjectNode object = JsonSchemas.type("object");
        Set<String> ownNames = bean.findProperties().stream()
                .filter(property -> !property.getAccessor().hasAnnotation(JsonUnwrapped.class))
                .map(BeanPropertyDefinition::getName)
                .collect(Collectors.toSet());
        for (BeanPropertyDefinition property : bean.findProperties()) {
            AnnotatedMember accessor = property.getAccessor();
            ResolvedType member = typeOf(type, accessor);
            if (accessor.hasAnnotation(JsonAnyGetter.class)) {
                object.setAll(JsonSchemas.mapOf(of(member.content())));
            } else if (accessor.hasAnnotation(Schema.class)
                    && accessor.getAnnotation(Schema.class).hidden()) {
                object.setAll(JsonSchemas.mapOf(of(member)));
            } else if (accessor.hasAnnotation(JsonUnwrapped.class)) {
                addUnwrapped(object, variants(member, fieldsOf(type, accessor)), member.nullable(), ownNames);
            } else {
                JsonInclude.Include include = bean.findPropertyInclusion(JsonInclude.Value.empty())
                        .withOverrides(property.findInclusion())
                        .getValueInclusion();
                boolean omitted = include == JsonInclude.Include.NON_EMPTY
                        || include == JsonInclude.Include.NON_DEFAULT
                        || (include == JsonInclude.Include.NON_NULL && member.nullable());
                ObjectNode schema = member(member.nonNull(), accessor, fieldsOf(type, accessor));
                JsonSchemas.addProperty(
                        object,
                        property.getName(),
                        JsonSchemas.describe(
                                member.nullable() && !omitted ? orNull(schema) : schema,
                                accessor.getAnnotation(Schema.class)),
                        !omitted);
            }
        }
        Schema declared = type.raw().getAnnotation(Schema.class);
        return declared == null || declared.additionalProperties() == Void.class
                ? object
                : object.setAll(JsonSchemas.mapOf(Json.object()));
    }

    private ObjectNode member(ResolvedType type, AnnotatedMember accessor, @Nullable FieldsOf fields) {
        Schema declared = accessor.getAnnotation(Schema.class);
        List<Class<?>> instead = JsonSchemas.declaredTypes(declared);
        if (!instead.isEmpty()) {
            return JsonSchemas.anyOf(
                    instead.stream().map(ResolvedType::of).map(this::of).toList());
        }
        return fields != null ? CatalogSchemas.ofRow(fields) : JsonSchemas.limitAsDeclared(of(type), declared);
    }

    /** The objects of which one is unwrapped. */
    private List<ObjectNode> variants(ResolvedType type, @Nullable FieldsOf fields) {
        if (fields != null) {
            return List.of(CatalogSchemas.ofRow(fields));
        }
        return type.raw().isSealed()
                ? subtypes(type)
                        .flatMap(subtype -> variants(subtype, null).stream())
                        .toList()
                : List.of(object(type));
    }

    /** A member is required only if every variant has it. */
    private static void addUnwrapped(
            ObjectNode object, List<ObjectNode> variants, boolean optional, Set<String> hidden) {
        Map<String, List<ObjectNode>> members = new LinkedHashMap<>();
        for (ObjectNode variant : variants) {
            variant.path("properties")
                    .forEachEntry((name, schema) -> members.computeIfAbsent(name, first -> new ArrayList<>())
                            .add((ObjectNode) schema));
            if (variant.has("additionalProperties")) {
                object.set("additionalProperties", variant.get("additionalProperties"));
            }
        }
        members.keySet().removeAll(hidden);
        members.forEach((name, schemas) -> JsonSchemas.addProperty(
                object,
                name,
                JsonSchemas.anyOf(schemas),
                !optional && variants.stream().allMatch(variant -> JsonSchemas.requires(variant, name))));
    }

    private static Stream<ResolvedType> subtypes(ResolvedType sealed) {
        return Arrays.stream(sealed.raw().getPermittedSubclasses())
                .map(ResolvedType::of)
                .sorted(Comparator.comparing(ResolvedType::schemaName));
    }

    private static BeanDescription introspect(ResolvedType type) {
        return ApiJson.MAPPER.getSerializationConfig().introspect(ApiJson.MAPPER.constructType(type.raw()));
    }

    private static ResolvedType typeOf(ResolvedType owner, AnnotatedMember accessor) {
        return owner.resolve(component(owner, accessor)
                .map(RecordComponent::getAnnotatedType)
                .orElseGet(() -> ((Method) accessor.getMember()).getAnnotatedReturnType()));
    }

    private static @Nullable FieldsOf fieldsOf(ResolvedType owner, AnnotatedMember accessor) {
        return component(owner, accessor)
                .map(component -> component.getAnnotation(FieldsOf.class))
                .orElse(null);
    }

    private static Optional<RecordComponent> component(ResolvedType owner, AnnotatedMember accessor) {
        return Stream.ofNullable(owner.raw().getRecordComponents())
                .flatMap(Arrays::stream)
                .filter(component -> component.getName().equals(accessor.getName()))
                .findFirst();
    }
}
