/** Real PostgreSQL and Redis out of Maven artifacts: durable, on loopback, and behind passwords. */
@NullMarked
package io.spanledger.embedded;

import org.jspecify.annotations.NullMarked;
