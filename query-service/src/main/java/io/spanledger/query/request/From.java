package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Where in an HTTP request a record's members are, besides the path and the headers. Without it, in the query string. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface From {
    Source value();

    enum Source {
        QUERY,
        /** Nowhere else. The query string is ignored. */
        PATH,
        /** In a JSON object. The query string is ignored, unless a member is {@link InQuery}. */
        BODY,
        /** In a JSON object, or else in the query string. */
        BODY_OR_QUERY,
        /** The same, and there need be no body. */
        OPTIONAL_BODY_OR_QUERY
    }
}
