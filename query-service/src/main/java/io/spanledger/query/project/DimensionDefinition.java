package io.spanledger.query.project;

import io.spanledger.model.span.OwnDimension;
import io.spanledger.model.text.Texts;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.error.ErrorCode;
import io.spanledger.query.request.JsonOnly;
import io.spanledger.store.totals.Dimension;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.media.Schema;

/** One of a project's own dimensions, as the API takes and shows it. */
@Schema(name = "OwnDimension")
@JsonOnly
public record DimensionDefinition(
        @Schema(description = "Its name in attribute_by, group_by and filters, such as customer.")
        String name,

        @Schema(
                description = "The keys of span attributes, SDK metadata or resource attributes that have its value.",
                required = true)
        List<String> attributes) {
    private static final int MAX_DIMENSIONS = 10;
    private static final int MAX_ATTRIBUTES = 10;
    private static final int MAX_KEY_LENGTH = 200;

    static DimensionDefinition of(OwnDimension dimension) {
        return new DimensionDefinition(dimension.name(), dimension.attributes());
    }

    static List<OwnDimension> checked(List<DimensionDefinition> sent) {
        if (sent.size() > MAX_DIMENSIONS) {
            throw invalid(
                    "A project has at most " + MAX_DIMENSIONS + " dimensions, and this list has " + sent.size(),
                    "Remove some");
        }
        Set<String> names = new HashSet<>();
        for (DimensionDefinition dimension : sent) {
            dimension.checkName();
            dimension.checkAttributes();
            if (!names.add(dimension.name)) {
                throw invalid(
                        "The dimension " + ApiError.quote(dimension.name) + " is listed twice",
                        "List it once, with all of its attributes");
            }
        }
        return sent.stream()
                .map(dimension -> new OwnDimension(
                        dimension.name, dimension.attributes.stream().distinct().toList()))
                .toList();
    }

    private void checkName() {
        String quoted = ApiError.quote(name);
        if (!OwnDimension.isValidName(name)) {
            throw invalid(
                    "Invalid name " + quoted + " for a dimension",
                    "Use 1 to 40 lower-case letters, digits or underscores, and start with a letter");
        } else if (Dimension.named(name).isPresent()) {
            throw invalid("The dimension " + quoted + " is built in", "Choose another name");
        } else if (ReservedNames.contains(name)) {
            throw invalid(
                    "The name " + quoted + " is that of a request parameter",
                    "Choose another name, since a dimension's name is a filter parameter too");
        }
    }

    private void checkAttributes() {
        if (attributes.isEmpty() || attributes.size() > MAX_ATTRIBUTES) {
            throw invalid(
                    "The dimension " + ApiError.quote(name) + " needs 1 to " + MAX_ATTRIBUTES + " attributes",
                    "List the keys that have its value, such as app.customer_id");
        }
        for (String key : attributes) {
            if (key.isEmpty() || key.length() > MAX_KEY_LENGTH || !key.equals(Texts.storable(key.strip()))) {
                throw invalid(
                        "Invalid attribute " + ApiError.quote(key) + " of the dimension " + ApiError.quote(name),
                        "A key has 1 to " + MAX_KEY_LENGTH + " characters, and no space at either end");
            }
        }
    }

    private static ApiError invalid(String message, String details) {
        return new ApiError(ErrorCode.INVALID_PARAMETER, message, details, "dimensions");
    }
}
