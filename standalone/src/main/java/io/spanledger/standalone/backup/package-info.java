/** Copies the database to a file and back. The embedded PostgreSQL comes without {@code pg_dump}. */
@NullMarked
package io.spanledger.standalone.backup;

import org.jspecify.annotations.NullMarked;
