package io.spanledger.store.totals;

import com.fasterxml.jackson.annotation.JsonValue;
import io.spanledger.store.access.Rights;
import io.spanledger.store.catalog.CallFields;
import io.spanledger.store.catalog.Field;
import io.spanledger.store.catalog.TraceFields;
import io.spanledger.store.filter.Filter;
import io.spanledger.store.sql.Sql;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What calls are grouped and filtered by. Each entry has the field of a call, the field that stands for it in a trace,
 * and the attributes that do in an OTLP metric.
 */
@SuppressWarnings("ImmutableEnumChecker") // A field does not change once its catalog is initialized.
public enum Dimension {
    PROJECT(CallFields.PROJECT_ID, TraceFields.PROJECT_ID_BY_KEY, "project"),
    PROVIDER(CallFields.PROVIDER, TraceFields.named("providers"), "gen_ai.provider.name", "gen_ai.system"),
    MODEL(CallFields.MODEL, TraceFields.named("models"), "gen_ai.response.model", "gen_ai.request.model"),
    ENVIRONMENT(
            CallFields.ENVIRONMENT,
            TraceFields.named("environment"),
            "deployment.environment.name",
            "deployment.environment"),
    STATUS(CallFields.STATUS, TraceFields.OUTCOME, "status"),
    ERROR_TYPE(CallFields.ERROR_TYPE, TraceFields.named("error.code"), "error.type"),
    OPERATION(CallFields.OPERATION, TraceFields.named("operation_type"), "gen_ai.operation.name"),
    VERSION(CallFields.VERSION, TraceFields.named("version"), "service.version"),
    USER(CallFields.USER, TraceFields.named("user_id"), "user.id"),
    TEAM(CallFields.TEAM, TraceFields.named("team"), "team"),
    DEPARTMENT(CallFields.DEPARTMENT, TraceFields.named("department"), "department"),
    SESSION(CallFields.SESSION, TraceFields.SESSION, "session.id"),
    /** A call counts once for each of its tags. */
    TAG(CallFields.TAGS, TraceFields.TAGS, "tag");

    /** The names that the same things have in a trace. */
    private static final Map<String, Dimension> ALIASES = Map.of(
            "project_id", PROJECT, "user_id", USER, "session_id", SESSION, "tags", TAG, "operation_type", OPERATION);

    /** {@link TotalsSql} joins the elements of the tags under this name. */
    private static final Sql ONE_TAG = Sql.of("tag");

    private final Field field;
    private final Field traceField;
    private final List<String> attributes;

    Dimension(Field field, Field traceField, String... attributes) {
        this.field = field;
        this.traceField = traceField;
        this.attributes = List.of(attributes);
    }

    /** Also by the name that a trace's field has. */
    public static Optional<Dimension> named(String name) {
        return Arrays.stream(values())
                .filter(dimension -> dimension.key().equals(name))
                .findFirst()
                .or(() -> Optional.ofNullable(ALIASES.get(name)));
    }

    /** Takes the {@link #field} of one. */
    public static Dimension of(Field field) {
        return Arrays.stream(values())
                .filter(dimension -> dimension.field == field)
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(field.sql() + " is not a dimension"));
    }

    /** The calls that have one of the values, in each of these dimensions. */
    public static Filter filter(Map<Dimension, List<String>> values) {
        // In a fixed order, since plans are kept by the statement's text.
        return new Filter.All(new TreeMap<>(values)
                .entrySet().stream()
                        .<Filter>map(entry -> new Filter.AnyOf(entry.getKey().field, entry.getValue()))
                        .toList());
    }

    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    public Field field() {
        return field;
    }

    public Field traceField() {
        return traceField;
    }

    /** The first that a data point has gives its value. */
    public List<String> attributes() {
        return attributes;
    }

    LedgerExpression groupKey(Rights rights) {
        Sql operand = field.operand(rights);
        return new LedgerExpression(this == TAG ? ONE_TAG : operand, field.columns());
    }
}
