package io.spanledger.query.binding;

import io.spanledger.store.access.Rights;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the project of a request in its bound record, which has only the values that the use case will go by. */
public final class RequestProject {
    private static final String COMPONENT = "projectId";

    private RequestProject() {}

    /** Null if the request names no project, or several. A route that takes it in a header has a default. */
    public static @Nullable String of(Record request, Rights rights) {
        for (RequestMember member : RequestShape.of(request.getClass()).components()) {
            if (member.component().getName().equals(COMPONENT)) {
                Object value = value(request, member);
                if (value == null && member.place() == RequestMember.Place.HEADER) {
                    return rights.defaultProject();
                }
                Object only = value instanceof List<?> ids && ids.size() == 1 ? ids.get(0) : value;
                return only instanceof String id ? id : null;
            }
            if (member.place() == RequestMember.Place.UNWRAPPED && value(request, member) instanceof Record part) {
                String project = of(part, rights);
                if (project != null) {
                    return project;
                }
            }
        }
        return null;
    }

    private static @Nullable Object value(Record request, RequestMember member) {
        try {
            Method accessor = member.component().getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(request);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
