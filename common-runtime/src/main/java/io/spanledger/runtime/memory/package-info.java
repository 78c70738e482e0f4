/** What keeps the services within one heap. */
@NullMarked
package io.spanledger.runtime.memory;

import org.jspecify.annotations.NullMarked;
