package io.spanledger.store.sql;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A statement, or a part of one. It is immutable, and serves both the reactive client and JDBC.
 *
 * <pre>{@code
 * Sql.of("SELECT name FROM traces WHERE project = :project AND :filter")
 *         .with("project", key)         // a value, which is bound as a parameter
 *         .with("filter", otherSql);    // a fragment, which is put in place with its own parameters
 * }</pre>
 *
 * A template is always a constant of the code. Whatever a user sent can enter only as a parameter.
 */
public final class Sql {
    public static final Sql EMPTY = new Sql(List.of());

    /** Quoted text, comments and casts are matched too, so that a colon within them is passed over. */
    private static final Pattern TOKEN = Pattern.compile("'[^']*+'|\"[^\"]*+\"|--.*+|::|:([a-zA-Z]\\w*+)|\\?");

    private static final Pattern IDENTIFIER = Pattern.compile("[a-z_][a-z0-9_]*");

    private final List<Part> parts;

    private Sql(List<Part> parts) {
        this.parts = parts;
    }

    private sealed interface Part {}

    private record Text(String sql) implements Part {}

    /** The {@code ?} of {@code jsonb}, which JDBC would take for a parameter. */
    private record QuestionMark() implements Part {}

    private record Placeholder(String name) implements Part {}

    /** Parameters are told apart by identity, so one that is used in several places is sent once. */
    private record Parameter(@Nullable Object value) implements Part {}

    /** A statement as a driver takes it. */
    public record Rendered(String text, List<@Nullable Object> parameters) {}

    /** Takes SQL in which {@code :name} marks a place for {@link #with}. */
    public static Sql of(String template) {
        List<Part> parts = new ArrayList<>();
        Matcher token = TOKEN.matcher(template);
        int done = 0;
        while (token.find()) {
            String name = token.group(1);
            if (name != null || template.charAt(token.start()) == '?') {
                parts.add(new Text(template.substring(done, token.start())));
                parts.add(name == null ? new QuestionMark() : new Placeholder(name));
                done = token.end();
            }
        }
        parts.add(new Text(template.substring(done)));
        return new Sql(parts);
    }

    /** One parameter. A collection is sent as an array. */
    public static Sql value(@Nullable Object value) {
        return new Sql(List.of(new Parameter(value)));
    }

    /** A number in the statement's text, for where the database must see it when it plans. */
    public static Sql literal(long number) {
        return text(Long.toString(number));
    }

    /** The name of a table, a column or a schema. It is quoted unless it is all lower-case letters, digits and underscores. */
    public static Sql identifier(String name) {
        return IDENTIFIER.matcher(name).matches() ? text(name) : quotedIdentifier(name);
    }

    /** A name that does not come from the code, and so may be a reserved word. */
    public static Sql quotedIdentifier(String name) {
        return text('"' + name.replace("\"", "\"\"") + '"');
    }

    /** The names of columns, with commas between them. */
    public static Sql columns(Collection<String> names) {
        return join(", ", names.stream().map(Sql::identifier).toList());
    }

    /** The template once for each name as its {@code :column}, with commas between them. */
    public static Sql perColumn(String template, Collection<String> names) {
        Sql each = of(template);
        return join(
                ", ",
                names.stream()
                        .map(name -> each.with("column", identifier(name)))
                        .toList());
    }

    /** The fragments that are not empty, with a separator between them. */
    public static Sql join(String separator, Collection<Sql> fragments) {
        List<Part> parts = new ArrayList<>();
        for (Sql fragment : fragments) {
            if (!fragment.isEmpty()) {
                if (!parts.isEmpty()) {
                    parts.add(new Text(separator));
                }
                parts.addAll(fragment.parts);
            }
        }
        return new Sql(parts);
    }

    /** Joins conditions with {@code AND}, and is {@code true} without any. One that has an {@code OR} brings its own brackets. */
    public static Sql and(Sql... conditions) {
        Sql all = join(" AND ", Arrays.asList(conditions));
        return all.isEmpty() ? text("true") : all;
    }

    /** A fragment whose {@code :value} is the value, or {@link #EMPTY} if that is null. It suits an optional condition. */
    public static Sql ifPresent(String template, @Nullable Object value) {
        return value == null ? EMPTY : of(template).with("value", value);
    }

    /** Fills every place of this name, also within fragments: with a fragment if the value is one, else with a parameter. */
    public Sql with(String name, @Nullable Object value) {
        if (!uses(name)) {
            throw new IllegalArgumentException("There is no :" + name + " in " + this);
        }
        List<Part> filling = (value instanceof Sql fragment ? fragment : value(value)).parts;
        List<Part> filled = new ArrayList<>(parts.size() + filling.size());
        for (Part part : parts) {
            if (part instanceof Placeholder place && place.name().equals(name)) {
                filled.addAll(filling);
            } else {
                filled.add(part);
            }
        }
        return new Sql(filled);
    }

    /** Whether a place of this name is still to be filled. */
    public boolean uses(String name) {
        for (Part part : parts) {
            if (part instanceof Placeholder place && place.name().equals(name)) {
                return true;
            }
        }
        return false;
    }

    public boolean isEmpty() {
        return parts.isEmpty();
    }

    /** With the parameters {@code $1}, {@code $2} and so on, as the reactive client takes them. */
    public Rendered numbered() {
        List<@Nullable Object> values = new ArrayList<>();
        IdentityHashMap<Parameter, String> numbers = new IdentityHashMap<>();
        String text = render(
                "?",
                parameter -> numbers.computeIfAbsent(parameter, first -> {
                    if (parameter.value() instanceof Collection<?> items && items.isEmpty()) {
                        // The client needs the type of an array's elements, and a constant takes the type of its place.
                        return "'{}'";
                    }
                    values.add(parameter.value());
                    return "$" + values.size();
                }));
        return new Rendered(text, Collections.unmodifiableList(values));
    }

    /** With a {@code ?} for each use of a parameter, as JDBC takes them. */
    public Rendered positional() {
        List<@Nullable Object> values = new ArrayList<>();
        String text = render("??", parameter -> {
            values.add(parameter.value());
            return "?";
        });
        return new Rendered(text, Collections.unmodifiableList(values));
    }

    /** For a command that takes no parameters, such as {@code COPY}. */
    public String withoutParameters() {
        return render("?", parameter -> {
            throw new IllegalStateException("This command cannot take a parameter: " + this);
        });
    }

    /** The text alone, since a value may be a user's. */
    @Override
    public String toString() {
        return parts.stream()
                .map(part -> part instanceof Text text
                        ? text.sql()
                        : part instanceof Placeholder place ? ":" + place.name() : "?")
                .collect(joining());
    }

    private String render(String questionMark, Function<Parameter, String> marker) {
        StringBuilder out = new StringBuilder();
        for (Part part : parts) {
            if (part instanceof Text text) {
                out.append(text.sql());
            } else if (part instanceof Parameter parameter) {
                out.append(marker.apply(parameter));
            } else if (part instanceof Placeholder place) {
                throw new IllegalStateException("Nothing was given for :" + place.name() + " in " + this);
            } else {
                out.append(questionMark);
            }
        }
        return out.toString();
    }

    private static Sql text(String sql) {
        return new Sql(List.of(new Text(sql)));
    }
}
