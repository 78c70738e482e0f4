package io.spanledger.runtime.database;

import io.netty.channel.ChannelPipeline;
import io.smallrye.mutiny.Uni;
import io.spanledger.runtime.settings.DatabaseParameters;
import io.spanledger.runtime.settings.DatabaseParameters.Target;
import io.spanledger.runtime.settings.DatabaseTls;
import io.spanledger.runtime.settings.DatabaseUrl;
import io.spanledger.store.sql.Reactive;
import io.spanledger.store.sql.Sql;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.impl.VertxInternal;
import io.vertx.core.net.KeyCertOptions;
import io.vertx.core.net.NetClient;
import io.vertx.core.net.NetClientOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.core.net.impl.NetClientImpl;
import io.vertx.mutiny.sqlclient.Row;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.impl.PgConnectionFactory;
import io.vertx.sqlclient.SqlConnection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Opens the reactive client's connections as libpq would. On its own, that client takes turns among the hosts whatever
 * their role, waits for ever, and hides the server's reason when it falls back from TLS.
 */
final class ReactiveConnector extends PgConnectionFactory {
    private static final int LONGEST_PREPARED_STATEMENT = 12_000;

    /** A plan takes up to some hundred kilobytes of the database's memory. */
    private static final int PREPARED_STATEMENTS = 48;

    private static final String NO_RULE_MATCHES = "28000";

    /**
     * A pooler refuses these as start-up parameters. The keepalives hold an idle connection open through a NAT. With the
     * stock cost of a page, which is that of a spinning disk, a capped count would scan other projects' rows for its own.
     */
    private static final Sql SET_UP = Sql.of("""
        SELECT current_setting('transaction_read_only')::boolean, set_config('jit', 'off', false),
               set_config('plan_cache_mode', 'force_custom_plan', false), set_config('extra_float_digits', '2', false),
               set_config('statement_timeout', :millis::text, false), set_config('tcp_keepalives_idle', '30', false),
               (SELECT set_config(name, '1.1', false) FROM pg_settings
                WHERE name = 'random_page_cost' AND source = 'default')""");

    private final DatabaseUrl url;
    private final DatabaseParameters parameters;
    private final Sql setUp;

    /** There is a new one whenever a certificate's file has changed. */
    private final Map<List<Long>, NetClient> clients = new ConcurrentHashMap<>();

    ReactiveConnector(Vertx vertx, DatabaseUrl url, Duration statementTimeout) {
        super((VertxInternal) vertx, () -> Future.failedFuture("Each attempt has its own options"));
        this.url = url;
        parameters = url.parameters();
        setUp = SET_UP.with("millis", Sql.literal(statementTimeout.toMillis()));
    }

    @Override
    public Future<SqlConnection> connect(Context context) {
        List<DatabaseUrl.Host> hosts = new ArrayList<>(url.hosts());
        if (parameters.shufflesHosts()) {
            Collections.shuffle(hosts);
        }
        return url.target() == Target.PREFER_STANDBY
                ? first(context, hosts, Target.STANDBY).recover(none -> first(context, hosts, Target.ANY))
                : first(context, hosts, url.target());
    }

    private Future<SqlConnection> first(Context context, List<DatabaseUrl.Host> hosts, Target target) {
        DatabaseUrl.Host host = hosts.get(0);
        Future<SqlConnection> attempt = signIn(context, host)
                .compose(connection -> setUp(context, connection, host, target).onFailure(unfit -> connection.close()));
        return hosts.size() == 1
                ? attempt
                : attempt.recover(failure -> first(context, hosts.subList(1, hosts.size()), target));
    }

    private Future<SqlConnection> setUp(
            Context context, SqlConnection connection, DatabaseUrl.Host host, Target target) {
        Uni<List<Row>> answer = Reactive.rows(io.vertx.mutiny.sqlclient.SqlConnection.newInstance(connection), setUp);
        return Future.fromCompletionStage(answer.subscribeAsCompletionStage(), context)
                .compose(rows -> {
                    boolean standby = rows.get(0).getBoolean(0);
                    return target == Target.ANY || standby == (target == Target.STANDBY)
                            ? Future.succeededFuture(connection)
                            : Future.failedFuture(
                                    "The server at " + host + (standby ? " is" : " is not") + " read-only");
                });
    }

    private Future<SqlConnection> signIn(Context context, DatabaseUrl.Host host) {
        String mode = parameters.tls().mode();
        boolean tlsFirst = !mode.equals("disable") && !mode.equals("allow");
        Future<SqlConnection> attempt = connect(context, options(host, tlsFirst));
        if (!mode.equals("prefer") && !mode.equals("allow")) {
            return attempt;
        }
        return attempt.recover(failure -> {
            if (failure instanceof HandshakeHandler.TlsNotOffered) {
                return connect(context, options(host, false));
            }
            return failure instanceof PgException refusal && NO_RULE_MATCHES.equals(refusal.getSqlState())
                    ? connect(context, options(host, !tlsFirst)).recover(again -> Future.failedFuture(failure))
                    : Future.failedFuture(failure);
        });
    }

    private PgConnectOptions options(DatabaseUrl.Host host, boolean tls) {
        Map<String, String> startup = new HashMap<>(Map.of(
                "application_name", parameters.applicationName(), "client_encoding", "utf8", "DateStyle", "ISO"));
        parameters.options().ifPresent(options -> startup.put("options", options));
        return new PgConnectOptions()
                .setHost(host.name().replaceAll("[\\[\\]]", ""))
                .setPort(host.port())
                .setUser(url.user())
                .setPassword(url.password())
                .setDatabase(url.database())
                .setProperties(startup)
                // What is verified is up to the NetClient.
                .setSslMode(tls ? SslMode.REQUIRE : SslMode.DISABLE)
                .setCachePreparedStatements(true)
                .setPreparedStatementCacheSqlLimit(LONGEST_PREPARED_STATEMENT)
                .setPreparedStatementCacheMaxSize(PREPARED_STATEMENTS);
    }

    @Override
    protected NetClient netClient(NetClientOptions ofAttempt) {
        return clients.computeIfAbsent(parameters.tls().modificationTimes(), changed -> newClient());
    }

    private NetClient newClient() {
        DatabaseTls tls = parameters.tls();
        Duration timeout = Duration.ofSeconds(parameters.connectTimeoutSeconds());
        NetClientOptions network = new NetClientOptions()
                .setConnectTimeout((int) timeout.toMillis())
                .setTcpKeepAlive(parameters.keepalives())
                .setHostnameVerificationAlgorithm(tls.mode().equals("verify-full") ? "HTTPS" : "");
        if (!tls.mode().equals("disable")) {
            network.setTrustOptions(TrustOptions.wrap(tls.trustManager()))
                    .setKeyCertOptions(KeyCertOptions.wrap(tls.keyManagers()));
        }
        NetClientImpl client = new NetClientImpl(vertx, null, network, clientCloseFuture) {
            @Override
            protected void initChannel(ChannelPipeline pipeline) {
                super.initChannel(pipeline);
                pipeline.addLast(new HandshakeHandler(timeout, parameters.requiresChannelBinding()));
            }
        };
        clientCloseFuture.add(client);
        return client;
    }
}
