package io.spanledger.model.invoice;

import io.spanledger.model.text.Texts;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * What a line of a report is for.
 *
 * @param name of the model or the charge, as the report gives it; empty for the other types
 */
public record Charge(Type type, String name) implements Comparable<Charge> {
    public static final Charge WEB_SEARCH = new Charge(Type.WEB_SEARCH, "");
    public static final Charge UNITEMIZED = new Charge(Type.UNITEMIZED, "");

    private static final int MAX_NAME_LENGTH = 200;
    private static final Comparator<Charge> ORDER =
            Comparator.comparing(Charge::type).thenComparing(Charge::name);

    public enum Type {
        MODEL,
        /** Providers list the fee for searches apart from the model that searched. */
        WEB_SEARCH,
        /** Use of models that the line does not name, as in a report that is not grouped. */
        UNITEMIZED,
        /** Something that no call explains, such as storage or tax. */
        OTHER
    }

    public Charge {
        name = Texts.storable(Texts.clip(name, MAX_NAME_LENGTH));
    }

    public static Charge model(@Nullable String name) {
        return name == null ? UNITEMIZED : new Charge(Type.MODEL, name);
    }

    public static Charge other(String description) {
        return new Charge(Type.OTHER, description);
    }

    @Override
    public int compareTo(Charge other) {
        return ORDER.compare(this, other);
    }
}
