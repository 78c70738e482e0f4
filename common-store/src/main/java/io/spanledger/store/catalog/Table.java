package io.spanledger.store.catalog;

import static java.util.stream.Collectors.joining;

import io.spanledger.store.sql.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A table and the fields of its rows. Only a catalog class adds to it. */
public final class Table {
    private final String name;
    private final String alias;
    private final List<Field> fields = new ArrayList<>();
    private final List<Field> identity = new ArrayList<>();
    private final Field projectId = Field.column(FieldType.TEXT, "p", "id").required();
    private @Nullable Field chunkTime;

    Table(String name, String alias) {
        this.name = name;
        this.alias = alias;
        fields.add(projectId);
    }

    Field column(FieldType type, String column) {
        return add(Field.column(type, alias, column));
    }

    Field field(FieldType type, String sql) {
        return field(type, Sql.of(sql));
    }

    Field field(FieldType type, Sql sql) {
        return add(new Field(type, sql));
    }

    Field add(Field field) {
        fields.add(field);
        return field;
    }

    /** A field of those that together tell the rows of a project apart. */
    Field id(FieldType type, String column) {
        Field field = column(type, column).required();
        identity.add(field);
        return field;
    }

    /** The time by which TimescaleDB divides the table into chunks. */
    Field chunkTime(String column) {
        chunkTime = column(FieldType.TIME, column).required();
        return chunkTime;
    }

    public boolean isChunkedBy(Field field) {
        return field == chunkTime;
    }

    /** Takes over the fields of another table that have a name in an API which lists only this table's rows. */
    void borrow(Table other, Api api, Sql join) {
        other.fields.stream()
                .filter(field -> field.name(api) != null || !field.aliases(api).isEmpty())
                .forEach(field -> fields.add(field.behind(join, api)));
    }

    public String name() {
        return name;
    }

    public String alias() {
        return alias;
    }

    public Field projectId() {
        return projectId;
    }

    /** In the order of the catalog. */
    public List<Field> fields() {
        return Collections.unmodifiableList(fields);
    }

    public List<Field> identity() {
        return Collections.unmodifiableList(identity);
    }

    /** The fields that an API shows, in the order of the catalog. */
    public List<Field> shownIn(Api api) {
        return fields.stream().filter(field -> field.name(api) != null).toList();
    }

    public List<FilterParameter> parameters(Api api) {
        return fields.stream().flatMap(field -> field.parameters(api)).toList();
    }

    public Optional<Field> shownAs(Api api, String wanted) {
        return fields.stream().filter(field -> wanted.equals(field.name(api))).findFirst();
    }

    /** What a filter on this name means, and then what else has the name. */
    public Stream<Field> named(Api api, String wanted) {
        return Stream.concat(
                fields.stream().filter(field -> field.aliases(api).contains(wanted)), shownAs(api, wanted).stream());
    }

    /** For an error message. */
    public String names(Api api) {
        return fields.stream()
                .flatMap(field -> Stream.concat(Stream.ofNullable(field.name(api)), field.aliases(api).stream()))
                .distinct()
                .sorted()
                .collect(joining(", "));
    }
}
