package io.spanledger.runtime.settings;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Describes a method of a settings interface. The check at start and {@code docs/settings.md} both come from it. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Setting {
    /** What it means, in Markdown. */
    String value();

    /** What happens without it, where there is no default value. */
    String unset() default "";

    /** The least that a number may be. */
    long min() default 1;

    /** The most that a number may be, if that is less than its type holds. */
    long max() default Long.MAX_VALUE;

    /** What a text must look like. */
    SettingFormat form() default SettingFormat.TEXT;
}
