package io.spanledger.query.request;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The member is the segment of the route's path that has its name. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface InPath {
    /** Whether it is a project's id. A caller who lacks that project is then refused before the body is read. */
    boolean isProject() default false;
}
