package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The record is only ever sent as JSON, so the conveniences of a query string are off: an empty string is a value, a list
 * must be an array, commas part nothing, and a whole number must be a number.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface JsonOnly {
    /** The {@code field} of the error about an unknown member. If empty, it is that member's own name. */
    String reportedAs() default "";
}
