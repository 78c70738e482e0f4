package io.spanledger.runtime.settings;

import static java.util.Objects.requireNonNull;

import io.smallrye.config.WithDefault;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;

/**
 * One setting.
 *
 * @param property such as {@code spanledger.http-port}
 * @param type what is within the {@code Optional}, if there is one
 */
public record Variable(String property, Type type, boolean optional, Optional<String> byDefault, Setting about) {
    private static final Set<String> YES = Set.of("true", "yes", "on", "1");
    private static final Set<String> NO = Set.of("false", "no", "off", "0");

    /** A default is in a properties file where other properties refer to it. */
    static Variable of(String prefix, Method method, Properties defaults) {
        String property =
                prefix + "." + method.getName().replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
        return new Variable(
                property,
                method.getGenericReturnType() instanceof ParameterizedType optional
                        ? optional.getActualTypeArguments()[0]
                        : method.getReturnType(),
                method.getReturnType() == Optional.class,
                Optional.ofNullable(defaults.getProperty(property))
                        .or(() -> Optional.ofNullable(method.getAnnotation(WithDefault.class))
                                .map(WithDefault::value)),
                requireNonNull(method.getAnnotation(Setting.class), () -> method + " needs @Setting"));
    }

    /** Such as {@code SPANLEDGER_HTTP_PORT}. */
    public String name() {
        return property.toUpperCase(Locale.ROOT).replaceAll("[.-]", "_");
    }

    public boolean isNumber() {
        return Set.<Type>of(int.class, Integer.class, long.class).contains(type);
    }

    public long max() {
        return Math.min(about.max(), type == long.class ? Long.MAX_VALUE : Integer.MAX_VALUE);
    }

    /** The value as the services take it. */
    String check(String value) {
        if (isNumber()) {
            BigInteger number = value.matches("-?\\d+") ? new BigInteger(value) : null;
            if (number == null
                    || number.compareTo(BigInteger.valueOf(about.min())) < 0
                    || number.compareTo(BigInteger.valueOf(max())) > 0) {
                String kind = property.endsWith("-port")
                        ? "a port"
                        : property.endsWith("-bytes") ? "a number of bytes" : "a whole number";
                throw InvalidSetting.mustBe(name(), kind + " from " + about.min() + " to " + max(), value);
            }
            return number.toString();
        }
        if (type == boolean.class) {
            // The configuration library would take any other word for false.
            String word = value.toLowerCase(Locale.ROOT);
            if (!YES.contains(word) && !NO.contains(word)) {
                throw InvalidSetting.mustBe(name(), "true or false", value);
            }
            return Boolean.toString(YES.contains(word));
        }
        return about.form().check(name(), value);
    }
}
