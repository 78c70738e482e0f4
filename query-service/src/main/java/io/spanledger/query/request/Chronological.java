package io.spanledger.query.request;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** Of the record's first two times, the second is not before the first. */
@Constraint(validatedBy = Chronological.Check.class)
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Chronological {
    String message() default "must not be before the start of the time range";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    final class Check implements ConstraintValidator<Chronological, Record> {
        private static final ClassValue<List<Method>> TIMES = new ClassValue<>() {
            @Override
            protected List<Method> computeValue(Class<?> type) {
                List<Method> times = Arrays.stream(type.getRecordComponents())
                        .filter(component -> component.getType() == Instant.class)
                        .map(RecordComponent::getAccessor)
                        .toList();
                times.forEach(accessor -> accessor.setAccessible(true));
                return times;
            }
        };

        @Override
        public boolean isValid(Record range, ConstraintValidatorContext context) {
            List<Method> times = TIMES.get(range.getClass());
            context.disableDefaultConstraintViolation();
            context.buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
                    .addPropertyNode(times.get(1).getName())
                    .addConstraintViolation();
            try {
                return !(times.get(0).invoke(range) instanceof Instant from
                        && times.get(1).invoke(range) instanceof Instant to
                        && to.isBefore(from));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
