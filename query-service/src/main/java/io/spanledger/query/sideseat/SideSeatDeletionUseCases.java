package io.spanledger.query.sideseat;

import io.spanledger.query.error.ApiError;
import io.spanledger.query.request.UseCases;
import io.spanledger.query.sideseat.SideSeatRequests.DeleteSideSeatSessions;
import io.spanledger.query.sideseat.SideSeatRequests.DeleteSideSeatTraces;
import io.spanledger.store.access.Rights;
import io.spanledger.store.write.TraceEraser;
import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/** Deletes traces and sessions. An id that is not there is no error. */
@UseCases
public class SideSeatDeletionUseCases {
    private final TraceEraser eraser;

    SideSeatDeletionUseCases(TraceEraser eraser) {
        this.eraser = eraser;
    }

    public void deleteTraces(Rights rights, DeleteSideSeatTraces request) throws SQLException {
        delete(rights, request.project(), request.traceIds(), List.of());
    }

    public void deleteSessions(Rights rights, DeleteSideSeatSessions request) throws SQLException {
        delete(rights, request.project(), List.of(), request.sessionIds());
    }

    private void delete(Rights rights, String project, List<UUID> traces, List<String> sessions) throws SQLException {
        rights.requireProject(project);
        if (!eraser.erase(project, traces, sessions)) {
            throw ApiError.noProject(project);
        }
    }
}
