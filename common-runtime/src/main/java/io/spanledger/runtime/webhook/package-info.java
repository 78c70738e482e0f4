/** Which addresses a webhook may be sent to. */
@NullMarked
package io.spanledger.runtime.webhook;

import org.jspecify.annotations.NullMarked;
