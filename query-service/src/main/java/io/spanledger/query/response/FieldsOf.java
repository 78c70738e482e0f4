package io.spanledger.query.response;

import io.spanledger.store.catalog.Api;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says which fields a {@link CatalogRow} has, and so gives its schema. A member of the record hides a field of its name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface FieldsOf {
    /** A class of the catalog, with a constant {@code TABLE}. */
    Class<?> catalog();

    Api api();

    /** If set, the row is only the object of this name. */
    String group() default "";

    /** Whether the caller picks the fields, so that any may be missing. */
    boolean selectable() default false;
}
