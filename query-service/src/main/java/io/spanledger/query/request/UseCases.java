package io.spanledger.query.request;

import io.spanledger.store.access.Caller;
import io.spanledger.store.access.Rights;
import jakarta.enterprise.inject.Stereotype;
import jakarta.inject.Singleton;
import jakarta.interceptor.InterceptorBinding;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class of use cases. A use case is a public method that takes the caller's {@link Rights}, or the
 * {@link Caller}, and a request record. Before it runs, the request's {@link Needs} and constraints are checked, whichever
 * transport calls it.
 */
@Stereotype
@Singleton
@InterceptorBinding
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface UseCases {}
