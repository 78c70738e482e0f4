package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The member is the body as it was sent: a {@code byte[]} for a file, a {@link MergePatch}, or a {@code JsonNode} whose
 * shape {@code @Schema(implementation)} gives.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface WholeBody {
    /** With 0, the limit is that of the settings. */
    int maxBytes() default 0;

    /** Whether a JSON array is taken as well as an object. */
    boolean orArray() default false;
}
