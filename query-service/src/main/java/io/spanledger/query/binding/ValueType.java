package io.spanledger.query.binding;

import com.fasterxml.jackson.databind.JsonNode;
import io.spanledger.query.request.CaseSensitive;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.query.request.MergePatch;
import io.spanledger.query.request.ParsedBy;
import io.spanledger.query.request.ValueFormat;
import java.lang.reflect.Constructor;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;

/** The type of a member of a request. */
public sealed interface ValueType {
    record Scalar(ValueFormat<?> format) implements ValueType {}

    record ListOf(ValueType element) implements ValueType {}

    record MapOf(ValueType value) implements ValueType {}

    record Nested(Class<? extends Record> type) implements ValueType {}

    /** A {@code JsonNode}, which the use case reads. */
    record AnyJson() implements ValueType {}

    /** A {@code byte[]}. */
    record File() implements ValueType {}

    /** A {@link MergePatch}. */
    record Patch(Class<? extends Record> type) implements ValueType {}

    /** The members of a {@link MembersFrom}. */
    record Dynamic(MembersFrom.Source source) implements ValueType {
        public List<MembersFrom.Member> members() {
            return source.members();
        }
    }

    static ValueType of(RecordComponent component) {
        MembersFrom dynamic = component.getAnnotation(MembersFrom.class);

        return dynamic != null ? new Dynamic(instance(dynamic.value())) : of(component.getGenericType(), component);
    }

    private static ValueType of(Type type, RecordComponent component) {
        ParsedBy parser = component.getAnnotation(ParsedBy.class);
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            if (generic.getRawType() == List.class) {
                return new ListOf(of(arguments[0], component));
            } else if (generic.getRawType() == Map.class) {
                return new MapOf(of(arguments[1], component));
            } else if (generic.getRawType() == MergePatch.class) {
                return new Patch(((Class<?>) arguments[0]).asSubclass(Record.class));
            }
        } else if (parser != null) {
            return new Scalar(instance(parser.value()));
        } else if (type == JsonNode.class) {
            return new AnyJson();
        } else if (type == byte[].class) {
            return new File();
        } else if (type instanceof Class<?> plain) {
            return ValueFormats.of(plain, component.isAnnotationPresent(CaseSensitive.class))
                    .<ValueType>map(Scalar::new)
                    .orElseGet(() -> new Nested(plain.asSubclass(Record.class)));
        }
        throw new IllegalArgumentException("A request cannot have a member of the type " + type);
    }

    private static <T> T instance(Class<T> type) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(type + " needs a constructor without parameters", e);
        }
    }
}
