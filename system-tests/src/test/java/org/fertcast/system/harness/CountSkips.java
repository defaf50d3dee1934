package org.fertcast.system.harness;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/**
 * Skips each test of a class whose {@code @BeforeAll} met a failed assumption. Surefire would report such a class as
 * having no tests, and nobody would see what did not run. It applies to every class, as a registered service.
 */
public final class CountSkips implements LifecycleMethodExecutionExceptionHandler, ExecutionCondition {
    private static final ExtensionContext.Namespace REASONS = ExtensionContext.Namespace.create(CountSkips.class);
    private static final String REASON = "reason";

    @Override
    public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable thrown) throws Throwable {
        if (!(thrown instanceof TestAbortedException)) {
            throw thrown;
        }
        context.getStore(REASONS).put(REASON, String.valueOf(thrown.getMessage()));
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        String reason = context.getStore(REASONS).get(REASON, String.class);
        return reason == null
                ? ConditionEvaluationResult.enabled("Its class was set up")
                : ConditionEvaluationResult.disabled(reason);
    }
}
