package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The member is the value of an HTTP header. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface InHeader {
    /** Names the project, where a route has no parameter for it. */
    String PROJECT = "X-Project-Id";

    String PROJECT_DESCRIPTION = "The project. By default, the key's only project, or else 'default'.";

    String value();

    /** Whether a caller who lacks the project of this id is refused before the rest of the request is read. */
    boolean checkedFirst() default false;
}
