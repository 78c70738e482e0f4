package io.spanledger.query.binding;

import static io.spanledger.query.binding.TestRequests.fieldAtFault;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.spanledger.query.request.Needs;
import io.spanledger.store.access.AccessDenied;
import io.spanledger.store.access.Grant;
import io.spanledger.store.access.RateLimitTier;
import io.spanledger.store.access.Rights;
import io.spanledger.store.access.Role;
import jakarta.interceptor.InvocationContext;
import jakarta.validation.constraints.Min;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** A transport that makes its requests by itself is held to the same checks as HTTP. */
class UseCaseGuardTest {
    private static final Rights BILLING =
            new Rights(Role.BILLING, null, List.of(Rights.ALL), Set.of(), RateLimitTier.BASIC);

    @Needs(Grant.READ_TRACES)
    record Open(@Min(1) int limit) {}

    record Undeclared() {}

    @Test
    void runsTheUseCaseOnlyWithThePermissionAndAValidRequest() throws Exception {
        assertThat(call(Rights.EVERYTHING, new Open(1))).isEqualTo("ran");
        assertThatThrownBy(() -> call(BILLING, new Open(1)))
                .isInstanceOf(AccessDenied.class)
                .hasMessageContaining("read:traces");
        assertThat(fieldAtFault(() -> call(Rights.EVERYTHING, new Open(0)))).isEqualTo("limit");
    }

    @Test
    void aRequestThatNamesNoPermissionIsClosedToAll() {
        assertThatThrownBy(() -> call(Rights.EVERYTHING, new Undeclared())).isInstanceOf(AccessDenied.class);
    }

    private static Object call(Rights rights, Record request) throws Exception {
        Map<String, Object> answers = Map.of(
                "getParameters",
                new Object[] {rights, request},
                "getMethod",
                Object.class.getMethod("toString"),
                "proceed",
                "ran");
        InvocationContext invocation = (InvocationContext) Proxy.newProxyInstance(
                InvocationContext.class.getClassLoader(),
                new Class<?>[] {InvocationContext.class},
                (proxy, method, arguments) -> answers.get(method.getName()));
        return new UseCaseGuard(TestRequests.READER).check(invocation);
    }
}
