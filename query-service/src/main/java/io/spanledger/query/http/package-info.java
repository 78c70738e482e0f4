/**
 * What stands between HTTP and the use cases. A route is a resource method with one parameter, an
 * {@link io.spanledger.query.http.ApiCall}. It passes the call's rights and request to a use case, and wraps the result.
 */
@NullMarked
package io.spanledger.query.http;

import org.jspecify.annotations.NullMarked;
