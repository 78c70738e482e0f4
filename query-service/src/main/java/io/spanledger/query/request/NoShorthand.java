package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * A plain string in place of this record is reported as its first required member being missing. It is for a record that
 * stands beside one with a {@link Shorthand}, where callers expect the same.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface NoShorthand {}
