package io.spanledger.store.catalog;

import io.spanledger.store.catalog.FilterParameter.Match;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One value of a row. A catalog class describes it, while that class is initialized; after that it does not change. */
public final class Field {
    /** In the SQL of a custom key's field, the place of the key. */
    public static final String KEY = "{key}";

    /** In what a field's value implies, the place of that value. */
    public static final String VALUE = "{value}";

    private final FieldType type;
    private final String sql;
    private final Map<Api, String> names = new EnumMap<>(Api.class);
    private final Map<Api, List<String>> aliases = new EnumMap<>(Api.class);
    private final List<FilterParameter> parameters = new ArrayList<>();
    private List<String> joins = List.of();
    private Permission permission = Permission.TRACES;
    private boolean nullable = true;
    private List<String> allowed = List.of();
    private @Nullable String key;
    private @Nullable String implied;

    /** The SQL is an expression over the table's alias, the project {@code p}, and the joins. */
    public Field(FieldType type, String sql) {
        this.type = type;
        this.sql = sql;
    }

    public Field via(String... joinClauses) {
        joins = List.of(joinClauses);
        return this;
    }

    public Field needs(Permission needed) {
        permission = needed;
        return this;
    }

    /** It is never null, so an index can serve a sort on it. */
    Field required() {
        nullable = false;
        return this;
    }

    /** A condition that holds wherever the field equals {@link #VALUE}, and leads to those rows faster. */
    Field implying(String condition) {
        implied = condition;
        return this;
    }

    Field oneOf(List<String> values) {
        allowed = values;
        return this;
    }

    /** Its name in an API, where it is shown, filtered and sorted on. A dotted name is a path into the row's object. */
    Field in(Api api, String name) {
        names.put(api, name);
        return this;
    }

    /** More names for filters and sorts. They win over a shown field of the same name. */
    Field alias(Api api, String... more) {
        aliases.put(api, List.of(more));
        return this;
    }

    /** Gives lists and streams of these APIs a parameter that selects the rows with its value. */
    Field parameter(String name, Api... apis) {
        return parameter(name, Match.EQUAL, apis);
    }

    Field parameter(String name, Match match, Api... apis) {
        Stream.of(apis).forEach(api -> parameters.add(new FilterParameter(api, name, match, this)));
        return this;
    }

    /** The parameters {@code min_NAME} and {@code max_NAME}. */
    Field rangeParameters(String name, Api api) {
        return parameter("min_" + name, Match.AT_LEAST, api).parameter("max_" + name, Match.AT_MOST, api);
    }

    Stream<FilterParameter> parameters(Api api) {
        return parameters.stream().filter(parameter -> parameter.api() == api);
    }

    /** The same value in the rows of another table, under its names in one API. */
    Field behind(String join, Api api) {
        Field same = new Field(type, sql).needs(permission).oneOf(allowed);
        same.joins = Stream.concat(Stream.of(join), joins.stream()).toList();
        Optional.ofNullable(names.get(api)).ifPresent(name -> same.names.put(api, name));
        same.aliases.put(api, aliases(api));
        parameters(api).forEach(parameter -> same.parameter(parameter.name(), parameter.match(), api));
        return same;
    }

    /** The value under a key of this object. A number may have been sent as a string. */
    public Field member(String name, FieldType as) {
        String text = "(" + sql + " ->> " + KEY + ")";
        Field member = new Field(
                as,
                switch (as) {
                    case DECIMAL ->
                        "CASE WHEN " + text + " ~ '^-?[0-9]{1,40}([.][0-9]{1,40})?$' THEN " + text + "::numeric END";
                    case BOOLEAN -> "CASE " + text + " WHEN 'true' THEN true WHEN 'false' THEN false END";
                    case JSON -> "(" + sql + " -> " + KEY + ")";
                    default -> text;
                });
        member.joins = joins;
        member.permission = permission;
        member.key = name;
        return member;
    }

    public FieldType type() {
        return type;
    }

    public String sql() {
        return sql;
    }

    public List<String> joins() {
        return joins;
    }

    public Permission permission() {
        return permission;
    }

    public boolean nullable() {
        return nullable;
    }

    /** Empty if it may have any value. */
    public List<String> allowed() {
        return allowed;
    }

    public @Nullable String key() {
        return key;
    }

    public @Nullable String implied() {
        return implied;
    }

    public @Nullable String name(Api api) {
        return names.get(api);
    }

    List<String> aliases(Api api) {
        return aliases.getOrDefault(api, List.of());
    }
}
