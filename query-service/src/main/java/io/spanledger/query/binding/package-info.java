/** Makes request records of what a caller sent, and checks them. It knows no transport. */
@NullMarked
package io.spanledger.query.binding;

import org.jspecify.annotations.NullMarked;
