/** The command that shows and replays dead letters. */
@NullMarked
package io.spanledger.standalone.deadletter;

import org.jspecify.annotations.NullMarked;
