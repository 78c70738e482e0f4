package io.spanledger.model.span;

import java.util.List;
import java.util.regex.Pattern;

/**
 * A dimension of costs that a project defines, such as a customer.
 *
 * @param attributes where a span states its value; the first that has one counts
 */
public record OwnDimension(String name, List<String> attributes) {
    /** A name is used as a query parameter and as a column's header as it is. */
    public static final String NAME_FORM = "[a-z][a-z0-9_]{0,39}";

    private static final Pattern NAME = Pattern.compile(NAME_FORM);

    public static boolean isValidName(String name) {
        return NAME.matcher(name).matches();
    }
}
