package org.fertcast.system.harness;

import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/**
 * Reports each test of a class as skipped if an assumption failed in the class's {@code @BeforeAll} method. Surefire
 * would otherwise report the class as having no tests, and nobody would see what did not run. JUnit finds this
 * extension through the service loader, so it applies to every test class.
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
