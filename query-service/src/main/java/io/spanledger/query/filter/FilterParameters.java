package io.spanledger.query.filter;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.spanledger.model.text.Json;
import io.spanledger.query.request.MembersFrom;
import io.spanledger.store.catalog.Api;
import io.spanledger.store.catalog.FilterParameter;
import io.spanledger.store.catalog.Table;
import io.spanledger.store.filter.Filter;
import java.util.List;
import java.util.Map;

/** The plain filter parameters that the catalog declares for one table in one API. A subclass names them for {@link MembersFrom}. */
public class FilterParameters implements MembersFrom.Source {
    private final Table table;
    private final Api api;
    private final List<FilterParameter> parameters;

    public FilterParameters(Table table, Api api) {
        this(table, api, table.parameters(api));
    }

    protected FilterParameters(Table table, Api api, List<FilterParameter> parameters) {
        this.table = table;
        this.api = api;
        this.parameters = parameters;
    }

    public List<FilterParameter> parameters() {
        return parameters;
    }

    @Override
    public List<MembersFrom.Member> members() {
        return parameters.stream()
                .map(parameter -> new MembersFrom.Member(
                        parameter.name(),
                        parameter.match().takesList() ? MembersFrom.Arity.LIST : MembersFrom.Arity.ONE,
                        parameter.field().type().element(),
                        parameter.field().allowed(),
                        describe(parameter.match())))
                .toList();
    }

    /** All of the parameters that were sent must hold. */
    public Filter filter(Map<String, List<String>> sent) {
        return new Filter.All(parameters.stream()
                .filter(parameter -> sent.containsKey(parameter.name()))
                .map(parameter -> filter(parameter, requireNonNull(sent.get(parameter.name()))))
                .toList());
    }

    public Filter filter(FilterParameter parameter, List<String> values) {
        FilterOperator operator = operator(parameter.match());
        JsonNode value =
                parameter.match().takesList() ? Json.MAPPER.valueToTree(values) : TextNode.valueOf(values.get(0));
        return new ConditionBuilder(table, api, parameter.name())
                .of(parameter.field(), parameter.name(), operator, value);
    }

    public static FilterOperator operator(FilterParameter.Match match) {
        return switch (match) {
            case EQUAL -> FilterOperator.EQUAL;
            case ANY_OF -> FilterOperator.ANY_OF;
            case ALL_OF -> FilterOperator.ALL_OF;
            case AT_LEAST -> FilterOperator.AT_LEAST;
            case AT_MOST -> FilterOperator.AT_MOST;
        };
    }

    private static String describe(FilterParameter.Match match) {
        return switch (match) {
            case EQUAL -> "Only rows with this value.";
            case ANY_OF -> "Only rows with any of these values.";
            case ALL_OF -> "Only rows with all of these values.";
            case AT_LEAST -> "Only rows with this value or more.";
            case AT_MOST -> "Only rows with this value or less.";
        };
    }
}
