package io.spanledger.query.openapi;

import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.PositiveOrZero;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.math.BigDecimal;

/** Writes Bean Validation constraints as the keywords of JSON Schema. */
final class ConstraintKeywords {
    private ConstraintKeywords() {}

    /** Adds the constraints of a member, and those of its elements. */
    static ObjectNode add(ObjectNode schema, AnnotatedType type) {
        if (schema.has("$ref") || !schema.has("type")) {
            return schema;
        }
        for (Annotation constraint : type.getAnnotations()) {
            add(schema, constraint);
        }
        if (type instanceof AnnotatedParameterizedType generic
                && schema.get(schema.has("items") ? "items" : "additionalProperties") instanceof ObjectNode element) {
            AnnotatedType[] arguments = generic.getAnnotatedActualTypeArguments();
            add(element, arguments[arguments.length - 1]);
        }
        return schema;
    }

    private static void add(ObjectNode schema, Annotation constraint) {
        String unit = switch (schema.path("type").asText()) {
            case "array" -> "Items";
            case "object" -> "Properties";
            default -> "Length";
        };
        if (constraint instanceof Min min) {
            schema.put("minimum", min.value());
        } else if (constraint instanceof Max max) {
            schema.put("maximum", max.value());
        } else if (constraint instanceof DecimalMin min) {
            schema.put(min.inclusive() ? "minimum" : "exclusiveMinimum", new BigDecimal(min.value()));
        } else if (constraint instanceof DecimalMax max) {
            schema.put(max.inclusive() ? "maximum" : "exclusiveMaximum", new BigDecimal(max.value()));
        } else if (constraint instanceof Positive || constraint instanceof PositiveOrZero) {
            schema.put(constraint instanceof Positive ? "exclusiveMinimum" : "minimum", 0);
        } else if (constraint instanceof NotBlank || constraint instanceof NotEmpty) {
            schema.put("min" + unit, 1);
        } else if (constraint instanceof Pattern pattern && pattern.flags().length == 0) {
            // Bean Validation matches the whole text, and JSON Schema any part of it.
            schema.put("pattern", "^(?:" + pattern.regexp() + ")$");
        } else if (constraint instanceof Size size) {
            if (size.min() > 0) {
                schema.put("min" + unit, size.min());
            }
            if (size.max() < Integer.MAX_VALUE) {
                schema.put("max" + unit, size.max());
            }
        }
    }
}
