/** Projects, by which traces are kept apart. */
@NullMarked
package io.spanledger.query.project;

import org.jspecify.annotations.NullMarked;
