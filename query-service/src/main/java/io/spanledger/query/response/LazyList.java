package io.spanledger.query.response;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** A list whose elements are read one by one while it is written, so that it may be larger than the heap. */
@JsonSerialize(using = LazyList.Serializer.class)
public interface LazyList<T> {
    void forEach(Sink<T> sink) throws IOException;

    static <T> LazyList<T> of(List<T> elements) {
        return sink -> {
            for (T element : elements) {
                sink.accept(element);
            }
        };
    }

    default <U> LazyList<U> map(Function<T, U> mapper) {
        return sink -> forEach(element -> sink.accept(mapper.apply(element)));
    }

    final class Serializer extends JsonSerializer<LazyList<?>> {
        @Override
        public void serialize(LazyList<?> list, JsonGenerator json, SerializerProvider provider) throws IOException {
            json.writeStartArray();
            list.forEach(element -> provider.defaultSerializeValue(element, json));
            json.writeEndArray();
        }
    }
}
