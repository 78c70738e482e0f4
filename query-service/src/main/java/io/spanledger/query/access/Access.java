package io.spanledger.query.access;

import io.spanledger.query.http.ExchangeState;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Rights;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** The caller of the REST request in hand. It is to be asked on that request's thread. */
@Singleton
public class Access {

    private final RoutingContext exchange;

    Access(RoutingContext exchange) {
        this.exchange = exchange;
    }

    public Caller caller() {
        return ApiAuthFilter.caller(exchange);
    }

    public Rights rights() {
        return caller().rights();
    }

    /** For a change, where null means all projects. The audit log learns of it. */
    public void requireProject(@Nullable String project) {
        ExchangeState.concerns(exchange, project);
        rights().requireProject(project);
    }
}
