package io.spanledger.query.binding;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.annotation.JsonNaming;
import io.spanledger.query.request.Default;
import io.spanledger.query.request.From;
import io.spanledger.query.request.InHeader;
import io.spanledger.query.request.InPath;
import io.spanledger.query.request.WholeBody;
import io.spanledger.query.response.ApiJson;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One component of a request record.
 *
 * @param names its name and then its aliases; of several that are sent, the first counts
 */
public record RequestMember(
        RecordComponent component, List<String> names, ValueType type, Place place, boolean nullable) {
    /** Where its value is. */
    public enum Place {
        /** In the query string or the body, as the record's {@link From} says. */
        MEMBER,
        PATH,
        HEADER,
        WHOLE_BODY,
        /** It is a record whose members stand beside this record's own. */
        UNWRAPPED
    }

    static RequestMember of(RecordComponent component) {
        Method accessor = component.getAccessor();
        JsonProperty property = accessor.getAnnotation(JsonProperty.class);
        JsonAlias aliases = accessor.getAnnotation(JsonAlias.class);
        String name = property != null
                ? property.value()
                : isCamelCase(component.getDeclaringRecord())
                        ? component.getName()
                        : ApiJson.snakeCase(component.getName());
        return new RequestMember(
                component,
                Stream.concat(Stream.of(name), aliases == null ? Stream.empty() : Stream.of(aliases.value()))
                        .toList(),
                ValueType.of(component),
                placeOf(component),
                component.getAnnotatedType().isAnnotationPresent(Nullable.class));
    }

    private static boolean isCamelCase(Class<?> record) {
        JsonNaming naming = record.getAnnotation(JsonNaming.class);
        return naming != null && naming.value() == PropertyNamingStrategies.LowerCamelCaseStrategy.class;
    }

    private static Place placeOf(RecordComponent component) {
        if (component.isAnnotationPresent(InPath.class)) {
            return Place.PATH;
        } else if (component.isAnnotationPresent(InHeader.class)) {
            return Place.HEADER;
        } else if (component.isAnnotationPresent(WholeBody.class)) {
            return Place.WHOLE_BODY;
        }
        return component.getAccessor().isAnnotationPresent(JsonUnwrapped.class) ? Place.UNWRAPPED : Place.MEMBER;
    }

    public String name() {
        return names.get(0);
    }

    public boolean has(Class<? extends Annotation> annotation) {
        return component.isAnnotationPresent(annotation);
    }

    public Optional<String> defaultValue() {
        return Optional.ofNullable(component.getAnnotation(Default.class)).map(Default::value);
    }

    /** A list, a map or a record that is left out is an empty one, and a {@code JsonNode} is the missing node. */
    public boolean isRequired() {
        return type instanceof ValueType.Scalar && !nullable && !has(Default.class);
    }
}
