package io.spanledger.query.openapi;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.Arrays;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** A Java type with its type variables filled in. Unlike Jackson's {@code JavaType}, it knows which parts may be null. */
record ResolvedType(Class<?> raw, List<ResolvedType> arguments, boolean nullable) {

    static ResolvedType of(Class<?> plain) {
        return new ResolvedType(plain, List.of(), false);
    }

    /** The type of a member of this type. */
    ResolvedType resolve(AnnotatedType member) {
        boolean marked = member.isAnnotationPresent(Nullable.class);
        if (member instanceof AnnotatedParameterizedType generic) {
            return new ResolvedType(
                    (Class<?>) ((ParameterizedType) generic.getType()).getRawType(),
                    Arrays.stream(generic.getAnnotatedActualTypeArguments())
                            .map(this::resolve)
                            .toList(),
                    marked);
        } else if (member instanceof AnnotatedWildcardType wildcard) {
            return resolve(wildcard.getAnnotatedUpperBounds()[0]);
        } else if (member.getType() instanceof TypeVariable<?> variable) {
            ResolvedType bound = arguments.get(List.of(raw.getTypeParameters()).indexOf(variable));
            return new ResolvedType(bound.raw, bound.arguments, marked || bound.nullable);
        }
        return new ResolvedType((Class<?>) member.getType(), List.of(), marked);
    }

    boolean is(Class<?> type) {
        return type.isAssignableFrom(raw);
    }

    /** The element of a list, the value of a map, or what a wrapper holds. */
    ResolvedType content() {
        return arguments.get(arguments.size() - 1);
    }

    ResolvedType nonNull() {
        return new ResolvedType(raw, arguments, false);
    }

    /** Its name in the document. That of {@code PageResponse<Trace>} is {@code TracePageResponse}. */
    String schemaName() {
        Schema declared = raw.getAnnotation(Schema.class);
        return arguments.stream().map(ResolvedType::schemaName).collect(joining())
                + (declared == null || declared.name().isEmpty() ? raw.getSimpleName() : declared.name());
    }
}
