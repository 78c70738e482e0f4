package io.spanledger.query.binding;

import io.spanledger.query.request.UseCases;
import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Rights;
import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Checks the permission and the constraints of a request before its use case runs. */
@Interceptor
@UseCases
@Priority(Interceptor.Priority.APPLICATION)
class UseCaseGuard {
    private final RequestReader reader;

    UseCaseGuard(RequestReader reader) {
        this.reader = reader;
    }

    @AroundInvoke
    @Nullable
    Object check(InvocationContext invocation) throws Exception {
        Object[] arguments = invocation.getParameters();
        if (arguments.length == 2
                && arguments[1] instanceof Record request
                && Modifier.isPublic(invocation.getMethod().getModifiers())) {
            RequestShape.of(request.getClass())
                    .requirePermission(arguments[0] instanceof Caller caller ? caller.rights() : (Rights) arguments[0]);
            reader.validate(request);
        }
        return invocation.proceed();
    }
}
