package io.spanledger.query.stream;

import io.spanledger.query.access.ApiAuthFilter;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Rights;
import io.vertx.core.Context;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.net.impl.ConnectionBase;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** One open stream. All of its methods run on its connection's event loop. */
abstract class Subscriber {
    /** What may wait for a subscriber, besides the socket's own buffers. */
    static final int BUFFER_BYTES = 512 << 10;

    private static final Duration CHECK = Duration.ofSeconds(2);
    private static final int CHECKS_TO_A_HEARTBEAT = 7;
    private static final Duration LAST_WORDS = Duration.ofSeconds(30);

    final RoutingContext exchange;
    final Context loop;
    final SubscriberRegistry registry;
    final ApiAuthFilter auth;

    private @Nullable Caller caller;
    private long timer = -1;
    private int checks;
    private boolean ended;

    Subscriber(RoutingContext exchange, SubscriberRegistry registry, ApiAuthFilter auth) {
        this.exchange = exchange;
        this.registry = registry;
        this.auth = auth;
        loop = exchange.vertx().getOrCreateContext();
    }

    /** Writes it, if it is wanted. */
    abstract void offer(Event event, Rights rights);

    abstract boolean isBehind();

    abstract void heartbeat();

    /** Says why, and closes the stream. */
    abstract void farewell(String code, String reason);

    final Optional<Rights> rights() {
        return Optional.ofNullable(caller).map(Caller::rights);
    }

    /** From now on the credential is checked again and again. */
    final void signedIn(Caller who, String credential) {
        caller = who;
        if (ended) {
            return;
        }
        timer = loop.owner().setPeriodic(CHECK.toMillis(), tick -> {
            auth.identify(exchange, credential)
                    .emitOn(this::onLoop)
                    .subscribe()
                    .with(still -> caller = still, failure -> {
                        if (!(failure instanceof AccessDenied denied && denied.why() == AccessDenied.Why.CANNOT_TELL)) {
                            end("UNAUTHORIZED", String.valueOf(failure.getMessage()));
                        }
                    });
            if (++checks % CHECKS_TO_A_HEARTBEAT == 0 && mayWrite()) {
                heartbeat();
            }
        });
    }

    final void deliver(List<Event> events) {
        for (Event event : events) {
            if (caller != null && mayWrite()) {
                offer(event, caller.rights());
            }
        }
    }

    final boolean mayWrite() {
        if (!ended && isBehind()) {
            end(
                    "SLOW_CONSUMER",
                    "You did not keep up, and events were lost. Connect again, and catch up through the API");
        }
        return !ended;
    }

    final void end(String code, String reason) {
        if (ended) {
            return;
        }
        closed();
        farewell(code, reason);
        // An orderly close waits for a reader that may never read again.
        if (exchange.request().version() != HttpVersion.HTTP_2
                && exchange.request().connection() instanceof ConnectionBase connection) {
            loop.owner().setTimer(LAST_WORDS.toMillis(), late -> {
                if (!connection.channel().isWritable()) {
                    Future<?> unused = connection.channelHandlerContext().close();
                }
            });
        }
    }

    final void closed() {
        ended = true;
        loop.owner().cancelTimer(timer);
        registry.leave(this);
    }

    final void onLoop(Runnable task) {
        loop.runOnContext(now -> task.run());
    }
}
