/** Signs in whoever calls the APIs, and limits their rate. */
@NullMarked
package io.spanledger.query.auth;

import org.jspecify.annotations.NullMarked;
