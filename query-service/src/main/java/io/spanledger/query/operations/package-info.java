/** What operators ask of the server: its status, retention runs, and the dead letters. */
@NullMarked
package io.spanledger.query.operations;

import org.jspecify.annotations.NullMarked;
