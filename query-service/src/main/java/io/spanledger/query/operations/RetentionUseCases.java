package io.spanledger.query.operations;

import io.spanledger.model.otlp.Ids;
import io.spanledger.query.error.ApiError;
import io.spanledger.query.operations.OperationsRequests.GetRetentionRun;
import io.spanledger.query.operations.OperationsRequests.StartRetentionRun;
import io.spanledger.query.request.UseCases;
import io.spanledger.store.access.Rights;
import io.spanledger.store.sql.Database;
import io.spanledger.store.sql.Sql;

/** Asks the retention service for a run, and tells how far it has come. */
@UseCases
public class RetentionUseCases {
    private static final Sql START = Sql.of("INSERT INTO retention_runs DEFAULT VALUES RETURNING *");
    private static final Sql FIND = Sql.of("SELECT * FROM retention_runs WHERE id = :id");

    private final Database database;

    RetentionUseCases(Database database) {
        this.database = database;
    }

    public RetentionRun start(Rights rights, StartRetentionRun request) {
        return RetentionRun.of(database.rows(START).get(0));
    }

    public RetentionRun get(Rights rights, GetRetentionRun request) {
        return Ids.parseTraceId(request.id())
                .flatMap(id -> database.rows(FIND.with("id", id)).stream().findFirst())
                .map(RetentionRun::of)
                .orElseThrow(() ->
                        ApiError.notFound("retention run", request.id(), "POST /api/v1/retention/run gives the id"));
    }
}
