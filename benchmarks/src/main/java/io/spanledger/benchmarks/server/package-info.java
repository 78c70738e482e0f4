/** Starts a server, watches what it uses and talks to it. */
@NullMarked
package io.spanledger.benchmarks.server;

import org.jspecify.annotations.NullMarked;
