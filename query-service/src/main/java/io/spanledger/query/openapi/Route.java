package io.spanledger.query.openapi;

import io.spanledger.query.http.ErrorBody;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;

/**
 * What the document says about one operation.
 *
 * @param bodyTypes the media types in which a body may be sent
 * @param responses the responses other than errors, by status
 */
record Route(
        String method,
        String path,
        String operationId,
        String tag,
        String summary,
        String description,
        Class<? extends Record> request,
        List<String> bodyTypes,
        Map<Integer, Response> responses,
        Response error) {

    static Route get(
            String path,
            String operationId,
            String tag,
            String summary,
            Class<? extends Record> request,
            Map<Integer, Response> responses) {
        return new Route(
                "GET", path, operationId, tag, summary, "", request, List.of(), responses, Response.errorOf(path));
    }

    /** Its content is the type of the body for each media type, with {@code byte[]} for a file. */
    record Response(String description, Map<String, ResolvedType> content) {
        static Response json(String description, ResolvedType body) {
            return new Response(description, Map.of(MediaType.APPLICATION_JSON, body));
        }

        static Response errorOf(String path) {
            return json("An error.", ResolvedType.of(ErrorBody.typeFor(path)));
        }
    }
}
